import {
  Button,
  DateInput,
  Dropdown,
  HBoxView,
  IconButton,
  type JSX,
  Label,
  List,
  ProgressBar,
  RadioButton,
  Slider,
  type Style,
  Switch,
  Table,
  TextInput,
  useState,
  VBoxView,
} from "edifice";
import { card, muted } from "../theme";

interface Job {
  id: number;
  name: string;
  place: string;
  gigabytes: number;
  copies: number;
  until: string | null;
  nightly: boolean;
  encrypted: boolean;
}

const PLACES = [
  { key: "Home server", label: "Home server", icon: "server" },
  { key: "Cloud", label: "Cloud", icon: "cloud" },
  { key: "USB drive", label: "USB drive", icon: "hard-drive" },
];
const ALL = { key: "All", label: "All backups", icon: "layer-group" };
const CAPACITY = 500;

const JOBS = Object.entries({
  Documents: 12.4,
  Photos: 148.2,
  Projects: 36.9,
  Music: 41.5,
  Mail: 6.1,
  Recipes: 0.3,
  Videos: 88.7,
  Notes: 0.8,
  Scans: 4.6,
  Taxes: 1.2,
}).map(
  ([name, gigabytes], id): Job => ({
    id,
    name,
    gigabytes,
    place: PLACES[id % 3]?.key ?? "",
    copies: 6 + (id % 5),
    until: "2027-06-30",
    nightly: id % 4 !== 3,
    encrypted: id % 3 !== 2,
  }),
);

const caption: Style = { ...muted, marginTop: 4 };

/** The controls as an app would put them together. None of them has a colour or a border of its own. */
export function Together(): JSX.Element {
  const [jobs, setJobs] = useState(JOBS);
  const [place, setPlace] = useState(ALL.key);
  const [query, setQuery] = useState("");
  const [selectedId, setSelectedId] = useState<number | undefined>(1);
  const shown = jobs.filter(
    (job) => [ALL.key, job.place].includes(place) && job.name.toLowerCase().includes(query.toLowerCase()),
  );
  const selected = jobs.find(({ id }) => id === selectedId);
  const used = Math.round(jobs.reduce((sum, { gigabytes }) => sum + gigabytes, 0));
  const save = (job: Job): void => setJobs(jobs.map((each) => (each.id === job.id ? job : each)));
  const add = (): void => {
    const id = (jobs.at(-1)?.id ?? 0) + 1;
    setJobs([...jobs, { ...(JOBS[0] as Job), id, name: "Untitled", gigabytes: 0 }]);
    setSelectedId(id);
  };
  return (
    <HBoxView style={{ paddingTop: 12, gap: 12 }}>
      <VBoxView style={{ width: 160, gap: 8 }}>
        <List
          accessibleName="Places"
          items={[ALL, ...PLACES]}
          selection={[place]}
          onSelect={([key]) => setPlace(key ?? ALL.key)}
          style={{ flex: 1 }}
        />
        <Label text={`${used} of ${CAPACITY} GB used`} style={muted} />
        <ProgressBar value={used} maxValue={CAPACITY} />
      </VBoxView>
      <VBoxView style={{ flex: 1, gap: 8 }}>
        <HBoxView style={{ gap: 8 }}>
          <TextInput placeholderText="Search backups" text={query} onChange={setQuery} style={{ flex: 1 }} />
          <IconButton name="plus" size={11} title="New backup" onClick={add} />
        </HBoxView>
        <Table
          accessibleName="Backups"
          rows={shown}
          rowKey={({ id }) => id}
          columns={[
            { key: "name", title: "Name", sortable: true, icon: { name: "folder", color: "palette(link)" } },
            { key: "place", title: "Place", sortable: true, color: "palette(muted-text)" },
            {
              key: "gigabytes",
              title: "Size",
              width: 90,
              align: "right",
              sortable: true,
              format: (size) => `${size} GB`,
            },
          ]}
          defaultSort={{ key: "name", direction: "ascending" }}
          selection={selected ? [selected.id] : []}
          onSelect={([id]) => setSelectedId(id)}
          style={{ flex: 1 }}
        />
      </VBoxView>
      {selected && (
        <Details
          key={selected.id}
          job={selected}
          onSave={save}
          onDelete={() => setJobs(jobs.filter((job) => job !== selected))}
        />
      )}
    </HBoxView>
  );
}

function Details({
  job,
  onSave,
  onDelete,
}: {
  job: Job;
  onSave: (job: Job) => void;
  onDelete: () => void;
}): JSX.Element {
  const [draft, setDraft] = useState(job);
  const edit = (change: Partial<Job>): void => setDraft({ ...draft, ...change });
  const places = PLACES.map(({ key }) => key);
  return (
    <VBoxView style={[card, { width: 236, padding: 14, gap: 7 }]}>
      <Label text={job.name} style={{ fontSize: 16, fontWeight: 600 }} />
      <Label text="Name" style={caption} />
      <TextInput accessibleName="Name" text={draft.name} onChange={(name) => edit({ name })} />
      <Label text="Place" style={caption} />
      <Dropdown
        accessibleName="Place"
        options={places}
        selection={places.indexOf(draft.place)}
        onSelect={(index) => edit({ place: places[index] })}
      />
      <Label text="Until" style={caption} />
      <DateInput accessibleName="Until" value={draft.until} onChange={(until) => edit({ until })} />
      <Label text={`Keep ${draft.copies} copies`} style={caption} />
      <Slider
        accessibleName="Copies"
        minValue={2}
        maxValue={12}
        value={draft.copies}
        onChange={(copies) => edit({ copies })}
      />
      <HBoxView>
        <RadioButton text="Nightly" checked={draft.nightly} onChange={() => edit({ nightly: true })} />
        <RadioButton text="Weekly" checked={!draft.nightly} onChange={() => edit({ nightly: false })} />
      </HBoxView>
      <Switch text="Encrypt the files" checked={draft.encrypted} onChange={(encrypted) => edit({ encrypted })} />
      <VBoxView style={{ flex: 1 }} />
      <HBoxView style={{ gap: 8 }}>
        <Button title="Delete" variant="destructive" onClick={onDelete} />
        <Button title="Save" variant="primary" onClick={() => onSave(draft)} />
      </HBoxView>
    </VBoxView>
  );
}

import {
  Button,
  HBoxView,
  type JSX,
  Label,
  type Style,
  TextInput,
  useState,
  useTheme,
  VBoxView,
  VScrollView,
  Window,
} from "edifice";
import { card, muted, page } from "../theme";

interface Person {
  id: number;
  name: string;
  surname: string;
}

const PEOPLE: Person[] = [
  { id: 1, name: "Ada", surname: "Lovelace" },
  { id: 2, name: "Grace", surname: "Hopper" },
  { id: 3, name: "Alan", surname: "Turing" },
  { id: 4, name: "Barbara", surname: "Liskov" },
];

const row: Style = {
  align: "left",
  padding: "6px 8px",
  background: "transparent",
  border: "1px solid transparent",
  borderRadius: 5,
  ":hover": { background: "palette(accent-soft)" },
  ":focus": { borderColor: "palette(accent)" },
};

const selectedRow: Style = {
  background: "palette(accent)",
  color: "palette(accent-text)",
  ":hover": { background: "palette(accent)" },
};

export default function Crud(): JSX.Element {
  useTheme();
  const [people, setPeople] = useState(PEOPLE);
  const [prefix, setPrefix] = useState("");
  const [selectedId, setSelectedId] = useState<number | null>(null);
  const [draft, setDraft] = useState({ name: "", surname: "" });

  const shown = people.filter(({ surname }) => surname.toLowerCase().startsWith(prefix.toLowerCase()));
  // Whom the filter hides cannot be changed.
  const selected = shown.find(({ id }) => id === selectedId);
  const isComplete = draft.name.trim() !== "" && draft.surname.trim() !== "";

  const select = ({ id, name, surname }: Person): void => {
    setSelectedId(id);
    setDraft({ name, surname });
  };
  const create = (): void => {
    const id = (people.at(-1)?.id ?? 0) + 1;
    setPeople([...people, { id, ...draft }]);
    setSelectedId(id);
  };
  const update = (): void => setPeople(people.map((one) => (one === selected ? { ...one, ...draft } : one)));
  const remove = (): void => setPeople(people.filter((one) => one !== selected));

  return (
    <Window title="CRUD" sizeOpen={[480, 320]} style={page}>
      <HBoxView style={{ flex: 1, gap: 16 }}>
        <VBoxView style={{ flex: 1, gap: 8 }}>
          <TextInput placeholderText="Filter by surname" text={prefix} onChange={setPrefix} />
          <VScrollView testId="people" style={[card, { flex: 1, padding: 4 }]}>
            {shown.map((person) => (
              <Button
                key={person.id}
                title={`${person.surname}, ${person.name}`}
                style={[row, person === selected && selectedRow]}
                onClick={() => select(person)}
              />
            ))}
          </VScrollView>
        </VBoxView>
        <VBoxView style={{ flex: 1, gap: 6, align: "top" }}>
          <Label style={muted}>Name</Label>
          <TextInput accessibleName="Name" text={draft.name} onChange={(name) => setDraft({ ...draft, name })} />
          <Label style={[muted, { marginTop: 6 }]}>Surname</Label>
          <TextInput
            accessibleName="Surname"
            text={draft.surname}
            onChange={(surname) => setDraft({ ...draft, surname })}
          />
        </VBoxView>
      </HBoxView>
      <HBoxView style={{ gap: 8, align: "left" }}>
        <Button title="Create" enabled={isComplete} variant="primary" onClick={create} />
        <Button title="Update" enabled={isComplete && !!selected} onClick={update} />
        <Button title="Delete" variant="destructive" enabled={!!selected} onClick={remove} />
      </HBoxView>
    </Window>
  );
}

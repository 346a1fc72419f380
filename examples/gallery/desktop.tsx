import {
  Button,
  clipboard,
  HBoxView,
  type JSX,
  Label,
  notify,
  openColorDialog,
  openExternal,
  openFilesDialog,
  Switch,
  Tray,
  toast,
  useState,
  useStop,
  VBoxView,
} from "edifice";
import { muted } from "../theme";
import { Shelf, Specimen } from "./specimen";

const FRUIT = ["Apple", "Pear", "Plum"];
const TRAY_ICON = new TextEncoder().encode(
  '<svg xmlns="http://www.w3.org/2000/svg" width="64" height="64"><circle cx="32" cy="32" r="26" fill="#6353e9"/></svg>',
);

export function Desktop(): JSX.Element {
  const [hasIcon, setHasIcon] = useState(false);
  const [pasted, setPasted] = useState("Nothing pasted yet");
  const [color, setColor] = useState("#f5ad33");
  const stop = useStop();
  const chooseFiles = async (): Promise<void> => {
    const paths = await openFilesDialog();
    if (paths) toast(`Files chosen: ${paths.length}`);
  };
  return (
    <Shelf>
      <Specimen name="draggable">
        <Baskets />
      </Specimen>
      <Specimen name="toast, notify">
        <Button
          title="Toast"
          onClick={() => toast("Note deleted", { action: { label: "Undo", onClick: () => toast("Restored") } })}
        />
        <Button
          title="Notify"
          onClick={() => notify({ title: "Tea is ready", body: "It has brewed for 4 minutes." })}
        />
      </Specimen>
      <Specimen name="Tray">
        <Switch text="Show an icon in the tray" checked={hasIcon} onChange={setHasIcon} />
        <Label wordWrap style={muted} text="With an icon there, the gallery runs on when you close its window." />
        {hasIcon && <Tray icon={TRAY_ICON} toolTip="Edifice gallery" menu={[{ label: "Quit", onSelect: stop }]} />}
      </Specimen>
      <Specimen name="clipboard">
        <HBoxView style={{ gap: 6 }}>
          <Button title="Copy" onClick={() => clipboard.writeText("Hello from the gallery")} />
          <Button title="Paste" onClick={() => setPasted(`Pasted: ${clipboard.readText().slice(0, 60)}`)} />
        </HBoxView>
        <Label wordWrap text={pasted} style={muted} />
      </Specimen>
      <Specimen name="openColorDialog, openFilesDialog">
        <HBoxView style={{ gap: 6 }}>
          <Button title="Colour…" onClick={async () => setColor((await openColorDialog({ color })) ?? color)} />
          <Button title="Files…" onClick={chooseFiles} />
        </HBoxView>
        <Label accessibleName={color} style={{ flex: 1, background: color, borderRadius: 6 }} />
      </Specimen>
      <Specimen name="openExternal">
        <Button title="Open this folder" onClick={() => openExternal(".").catch(({ message }) => toast(message))} />
      </Specimen>
    </Shelf>
  );
}

/** The fruit also drags into other programs, as text. */
function Baskets(): JSX.Element {
  const [places, setPlaces] = useState<Record<string, string>>({});
  return (
    <HBoxView style={{ flex: 1, gap: 8 }}>
      {["Tree", "Basket"].map((place) => (
        <VBoxView
          key={place}
          testId={place.toLowerCase()}
          style={{ flex: 1, align: "top", padding: 6, gap: 4, border: "1px dashed palette(mid)", borderRadius: 6 }}
          onDragEnter={(event) => {
            if (event.data === undefined) event.preventDefault();
            event.effect = "move";
          }}
          onDrop={({ text }) => setPlaces({ ...places, [text]: place })}
        >
          {FRUIT.filter((name) => (places[name] ?? "Tree") === place).map((name) => (
            <Label
              key={name}
              text={name}
              draggable={{ text: name, data: name }}
              cursor="grab"
              style={{ padding: "4px 10px", borderRadius: 4, background: "palette(accent-soft)" }}
            />
          ))}
        </VBoxView>
      ))}
    </HBoxView>
  );
}

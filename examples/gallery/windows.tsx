import {
  alert,
  Button,
  ErrorBoundary,
  HBoxView,
  IconButton,
  type JSX,
  Label,
  openFileDialog,
  Shortcut,
  StatusBar,
  Suspense,
  saveFileDialog,
  sleep,
  ToolBar,
  use,
  useState,
  Window,
  WindowManager,
  WindowPopView,
} from "edifice";
import { muted, page } from "../theme";
import { Shelf, Specimen, Tile } from "./specimen";

const TOOLS = { New: "file", Open: "folder-open", Export: "floppy-disk", Print: "print", Share: "share-nodes" };

export function Windows(): JSX.Element {
  const [open, setOpen] = useState({ pop: false, second: false });
  const [answer, setAnswer] = useState("No answer yet");
  const [presses, setPresses] = useState(0);
  const [note, setNote] = useState("Right-click, or drop a file");
  const [status, setStatus] = useState("Ready");
  const ask = async (): Promise<void> => {
    const drinks = ["Tea", "Coffee"];
    setAnswer(drinks[(await alert("What will you have?", drinks)) ?? -1] ?? "Cancelled");
  };
  return (
    <Shelf>
      <Specimen name="Window, WindowManager">
        <Button
          title="Open a second window"
          enabled={!open.second}
          onClick={() => setOpen({ ...open, second: true })}
        />
        <WindowManager>
          {open.second && (
            <Window title="Second window" style={page} onClose={() => setOpen({ ...open, second: false })}>
              <Label>The app runs until its last Window is closed.</Label>
            </Window>
          )}
        </WindowManager>
      </Specimen>
      <Specimen name="WindowPopView">
        <Button title="Pop up" enabled={!open.pop} onClick={() => setOpen({ ...open, pop: true })} />
        {open.pop && (
          <WindowPopView title="Pop-up" style={page} onClose={() => setOpen({ ...open, pop: false })}>
            <Label>This window belongs to the card that opened it.</Label>
          </WindowPopView>
        )}
      </Specimen>
      <Specimen name="ToolBar, StatusBar">
        <ToolBar>
          {Object.entries(TOOLS).map(([title, icon]) => (
            <IconButton
              key={title}
              name={icon}
              size={14}
              title={title}
              onClick={() => setStatus(`You chose ${title}`)}
            />
          ))}
        </ToolBar>
        <Label style={[muted, { flex: 1, align: "center" }]} text="In a window, these take the edges." />
        <StatusBar>{status}</StatusBar>
      </Specimen>
      <Specimen name="Dialogs">
        <HBoxView style={{ gap: 6 }}>
          <Button title="Ask…" onClick={ask} />
          <Button title="Open…" onClick={async () => setAnswer((await openFileDialog()) ?? "Cancelled")} />
          <Button title="Save…" onClick={async () => setAnswer((await saveFileDialog()) ?? "Cancelled")} />
        </HBoxView>
        <Label testId="answer" text={answer} style={muted} />
      </Specimen>
      <Specimen name="Shortcut">
        <Shortcut keys="Ctrl+K" onTrigger={() => setPresses(presses + 1)} />
        <Tile text={`Presses of Ctrl+K: ${presses}`} />
      </Specimen>
      <Specimen name="Context menus and drops">
        <Label
          text={note}
          wordWrap
          style={{ align: "center", border: "1px dashed palette(mid)", borderRadius: 6 }}
          contextMenu={["Red", "Green", "Blue"].map((label) => ({
            label,
            onSelect: () => setNote(`You chose ${label}`),
          }))}
          onDrop={({ files, text }) => setNote(`You dropped ${files.join(", ") || text}`)}
        />
      </Specimen>
      <Specimen name="ErrorBoundary">
        <ErrorBoundary
          fallback={(error, reset) => (
            <>
              <Label text={error.message} style={{ color: "palette(danger)" }} />
              <Button title="Recover" onClick={reset} />
            </>
          )}
        >
          <Fragile />
        </ErrorBoundary>
      </Specimen>
      <Specimen name="Suspense">
        <SlowClock />
      </Specimen>
    </Shelf>
  );
}

function SlowClock(): JSX.Element {
  const [answer, setAnswer] = useState<Promise<string>>();
  const ask = (): void => setAnswer(sleep(500).then(() => `It is ${new Date().toLocaleTimeString()}`));
  return (
    <>
      <Button title="Ask the time" onClick={ask} />
      <Suspense fallback={<Label text="Asking…" style={muted} />}>{answer && <Answer text={answer} />}</Suspense>
    </>
  );
}

function Answer({ text }: { text: Promise<string> }): JSX.Element {
  return <Label text={use(text)} />;
}

function Fragile(): JSX.Element {
  const [broken, setBroken] = useState(false);
  if (broken) throw new Error("This card threw as it rendered.");
  return <Button title="Break this card" onClick={() => setBroken(true)} />;
}

// A NodeGui program that owns its window and its editor, and takes two widgets from Edifice. Run it with plain `bun`.
import {
  type App,
  Button,
  createApp,
  ExportList,
  HBoxView,
  type JSX,
  Label,
  useSyncExternalStore,
  useTheme,
  VBoxView,
} from "edifice";
import { Direction, QBoxLayout, QPlainTextEdit, QWidget, WidgetEventTypes } from "edifice/qt";
import { card, muted } from "./theme";

/** How the components reach the program's own widget. */
interface Editor {
  read(): string;
  write(text: string): void;
  subscribe(onChange: () => void): () => void;
}

function Toolbar({ editor }: { editor: Editor }): JSX.Element {
  useTheme();
  const text = useSyncExternalStore(editor.subscribe, editor.read);
  const sortLines = (): void => editor.write(text.split("\n").sort(Intl.Collator().compare).join("\n"));
  return (
    <HBoxView enabled={text !== ""} style={{ gap: 8, align: "left" }}>
      <Button title="Sort lines" onClick={sortLines} />
      <Button title="Upper case" onClick={() => editor.write(text.toUpperCase())} />
    </HBoxView>
  );
}

function Statistics({ editor }: { editor: Editor }): JSX.Element {
  const text = useSyncExternalStore(editor.subscribe, editor.read);
  const counts = { lines: text.match(/.+/g), words: text.match(/\S+/g), letters: text.match(/\p{L}/gu) };
  return (
    <HBoxView style={{ gap: 8 }}>
      {Object.entries(counts).map(([name, found]) => (
        <VBoxView key={name} style={[card, { flex: 1, padding: 8 }]}>
          <Label testId={name} text={found?.length ?? 0} style={{ fontSize: 22, align: "center" }} />
          <Label text={name} style={[muted, { align: "center" }]} />
        </VBoxView>
      ))}
    </HBoxView>
  );
}

/** Opens the window, and resolves once the user has closed it and all is deleted. */
export async function openNotes(): Promise<void> {
  const textEdit = new QPlainTextEdit();
  textEdit.setPlaceholderText("This editor is plain NodeGui. The buttons and the counts are Edifice.");
  const editor: Editor = {
    read: () => textEdit.toPlainText(),
    write: (text) => textEdit.setPlainText(text),
    subscribe: (onChange) => {
      textEdit.addEventListener("textChanged", onChange);
      return () => textEdit.removeEventListener("textChanged", onChange);
    },
  };

  const app: App = createApp(
    <ExportList>
      <Toolbar editor={editor} />
      <Statistics editor={editor} />
    </ExportList>,
  );
  const [toolbar, statistics] = app.exportWidgets() as [QWidget, QWidget];

  const window = new QWidget();
  const layout = new QBoxLayout(Direction.TopToBottom);
  window.setLayout(layout);
  layout.setContentsMargins(16, 16, 16, 16);
  layout.setSpacing(12);
  layout.addWidget(toolbar);
  layout.addWidget(textEdit, 1);
  layout.addWidget(statistics);
  window.setWindowTitle("Notes");
  window.resize(480, 340);
  window.addEventListener(WidgetEventTypes.Close, app.stop);
  window.show();
  textEdit.setFocus();

  // This keeps the process alive, and lets Ctrl-C stop it in good order.
  await app.start();
  window.delete();
}

if (import.meta.main) await openNotes();

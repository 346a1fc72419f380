import { CodeEditor, Label, Markdown, useState, Window } from "edifice";

const PAGES = {
  home: "# Home\n\nGo to the [next page](next).",
  next: "# Next\n\nGo [back](home) or to the [end](end).",
};

export function Reader() {
  const [page, setPage] = useState("home");
  return (
    <Window sizeOpen={[300, 200]}>
      <Markdown text={PAGES[page] ?? "The end"} onLinkClick={setPage} />
      <Label testId="page" text={page} />
    </Window>
  );
}

const highlight = (text) => [{ start: 0, end: text.length, color: text.includes("\n") ? "#0000ff" : "#ff0000" }];

export function Script() {
  const [text, setText] = useState("H");
  return <CodeEditor testId="code" text={text} onChange={setText} highlight={highlight} style={{ fontSize: 24 }} />;
}

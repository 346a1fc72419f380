import { Label, Markdown, useState, Window } from "edifice";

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

import { type JSX, render } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { connect } from "./connection";
import { currentId } from "./entries";
import { DetailsPane } from "./panes/details";
import { Dock } from "./panes/dock";
import { Header } from "./panes/header";
import { Banner, TestDialog, Toast } from "./panes/messages";
import { StagePane } from "./panes/stage";
import { TreePane } from "./panes/tree";
import { Splitter } from "./parts/splitter";
import { importSession } from "./sessions";
import { state, useStore } from "./store";
import { step } from "./travel";

function Page(): JSX.Element {
  useStore();
  const { theme, treeWidth, detailsWidth, dockHeight, notice, test } = state;
  useLayoutEffect(() => {
    document.documentElement.style.colorScheme = theme === "system" ? "" : theme;
  }, [theme]);
  const sizes = { "--tree": `${treeWidth}px`, "--details": `${detailsWidth}px`, "--dock": `${dockHeight}px` };
  return (
    <div class={`page ${currentId() === null ? "" : "past"}`} style={sizes}>
      <Header />
      <Banner />
      <main>
        <TreePane />
        <Splitter size="treeWidth" label="Width of the tree" />
        <StagePane />
        <Splitter size="detailsWidth" label="Width of the details" />
        <DetailsPane />
        <Dock />
      </main>
      {notice && <Toast notice={notice} />}
      {test !== null && <TestDialog source={test} />}
    </div>
  );
}

const SHORTCUTS: Record<string, () => void> = {
  "/": () => document.querySelector<HTMLElement>("input[type=search]")?.focus(),
  "[": () => step(-1),
  "]": () => step(1),
};

addEventListener("keydown", (event) => {
  const shortcut = SHORTCUTS[event.key];
  const isTyping = (event.target as Element).matches(
    "input:not([type=range], [type=checkbox]), textarea, select, dialog *",
  );
  if (!shortcut || isTyping || event.metaKey || (event.ctrlKey && !event.altKey)) return;
  event.preventDefault();
  shortcut();
});
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  event.preventDefault();
  void importSession(event.dataTransfer?.files[0]);
});

render(<Page />, document.body);
connect();

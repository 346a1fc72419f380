import type { QTabWidget } from "@nodegui/nodegui";
import { native } from "../addon";
import { arrangeInOrder } from "../arrange";
import { anInteger, aText, listOf } from "../checks";
import { defineElement } from "../define-element";
import { emitEdit, isAwaitingAnswer } from "../events/edits";
import type { Instance, InstanceWith } from "../instance";
import { handlers, qtProperty } from "../prop-table";
import { escapeMnemonics } from "../text";
import { uncontrolled } from "../view-state";
import type { ViewProps } from "./common-types";

/** Props of `TabView`. */
export interface TabViewProps extends ViewProps<QTabWidget> {
  /** Lists the text of each tab. There must be one for each child. */
  labels: readonly string[];
  /** Sets the index of the page that is shown. Without it, the view keeps the user's choice. */
  selection?: number;
  /** Fires with the index of the tab that the user chooses. */
  onSelect?: (index: number) => unknown;
}

function arrangePages(tabs: InstanceWith<TabViewProps>, pages: Instance[]): void {
  const before = tabs.placed;
  const index = native.get<number>(tabs.id, "currentIndex");
  arrangeInOrder(tabs, pages);
  // Qt turns to another page when the one on show is moved, or when a new one takes its place.
  const [shown, successor] = [before[index], pages[index]];
  const wanted = shown && shown.position >= 0 ? shown : successor && !before.includes(successor) && successor;
  if (wanted) tabs.withoutSignals(() => native.set(tabs.id, "currentIndex", wanted.position));
}

function finishTabs(tabs: InstanceWith<TabViewProps>): void {
  const labels = tabs.prop("labels");
  const pages = tabs.placed.length;
  native.setTabLabels(tabs.id, labels.map(String).map(escapeMnemonics));
  if (!isAwaitingAnswer(tabs)) tabs.writeControlled();
  if (labels.length !== pages) throw new Error(`labels has ${labels.length} entries, but there are ${pages} children.`);
  const selection = tabs.prop("selection");
  if (pages > 0 && selection >= pages) throw new Error(`selection is ${selection}, but the last page is ${pages - 1}.`);
}

/** Pages under a bar of tabs, one for each child. */
export const TabView = defineElement<TabViewProps>({
  name: "TabView",
  widget: "Tabs",
  styling: { box: "painted" },
  props: {
    labels: { check: listOf(aText), default: [] },
    selection: { ...qtProperty("currentIndex", anInteger(0), 0), controlled: true },
    ...handlers("onSelect"),
  },
  signals: { "currentChanged(int)": (tabs, index: number) => emitEdit(tabs, "onSelect", index) },
  viewState: { selection: uncontrolled("selection", anInteger(-1), "currentIndex") },
  arrange: arrangePages,
  finish: finishTabs,
});

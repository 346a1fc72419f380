// The props that Table, Tree and List share, and those of the last two.
import type { QWidget } from "@nodegui/nodegui";
import type { Key } from "../../reconciler/element";
import type { CommonProps } from "../elements/common-types";
import type { IconChoice } from "../elements/icon";
import type { Menu } from "../menu";
import type { Scrollable, ScrollProps } from "../scrolling";
import type { Color } from "../style/types";

/** How many rows of a Table, a Tree or a List the user can select. */
export type SelectionMode = "none" | "single" | "multiple";

/** The icon of a cell or an item: a Font Awesome name such as "folder", alone or with a set and a colour. */
export type ItemIcon = string | { name: string; subCollection?: IconChoice["subCollection"]; color?: Color };

/** What the `ref` of a Table, a Tree or a List receives. */
export interface DataViewWidget extends QWidget, Scrollable {
  /** Scrolls as little as brings a row into view. The index is into `rows` or `items`, or counts a tree's shown nodes. */
  scrollToIndex(index: number): void;
  /** Scrolls as little as brings the row with this key into view, and returns whether there is such a row. */
  scrollToKey(key: Key): boolean;
  /** Reads the rows again. It is needed only if they have changed without any prop changing. */
  refresh(): void;
}

/** What the `ref` of a Tree receives. */
export interface TreeWidget extends DataViewWidget {
  /** Forgets what `loadChildren` gave for a node, or without a key for all nodes. Open nodes load again at once. */
  reloadChildren(key?: Key): void;
}

export interface DataViewProps<RowKey, Widget = DataViewWidget>
  extends Omit<CommonProps<Widget>, "contextMenu">,
    ScrollProps {
  /** Says how many rows the user can select. @default "single" */
  selectionMode?: SelectionMode;
  /** Lists the keys of the selected rows. Without it, the element keeps the user's selection. */
  selection?: readonly RowKey[];
  /** Fires when the user changes the selection, with the keys of all rows that are then selected. */
  onSelect?: (keys: RowKey[]) => unknown;
  /** Sets the height of every row, in pixels. Without it, the height follows the font and the theme. */
  rowHeight?: number;
}

/** An item of a List. It may have more fields of your own, which the handlers get back. */
export interface ListItem {
  /** Identifies the item. No two may have the same. */
  key: Key;
  /** Sets the item's text. */
  label: string;
  /** Puts an icon before the text. */
  icon?: ItemIcon;
  /** Sets the colour of the text. */
  color?: Color;
  /** Sets the colour behind the text. */
  background?: Color;
  /** Gives the item a check box in this state. Update it yourself in `onCheck`. */
  checked?: boolean;
}

/** A node of a Tree. Its key must be unique in the whole tree. */
export interface TreeNode extends ListItem {
  /** Lists the nodes under this one. With `true`, `loadChildren` is asked for them when the node opens. */
  children?: readonly TreeNode[] | boolean;
}

type KeyOfItem<Item, OfString = Item> = NoInfer<Item extends ListItem ? Item["key"] : OfString>;

/** Props of `List`. */
export interface ListProps<Item extends string | ListItem = string | ListItem>
  extends Omit<DataViewProps<KeyOfItem<Item>>, "selection"> {
  /** Lists the keys of the selected items. Without it, the list keeps the user's selection. */
  selection?: readonly KeyOfItem<Item, string>[];
  /** Lists the items. A string is its own key and label. @default [] */
  items?: readonly Item[];
  /** Fires on a double click on an item, and on Enter. */
  onActivate?: (item: Item, index: number) => unknown;
  /** Lets the user drag an item to another place, or move it with Alt and an arrow key. `to` is its index after the move. */
  onReorder?: (from: number, to: number) => unknown;
  /** Fires when the user clicks an item's check box or presses Space, with the state that the user wants. */
  onCheck?: (item: Item, checked: boolean) => unknown;
  /** Lets the user edit a label with F2, and fires with the new text. */
  onRename?: (item: Item, label: string) => unknown;
  /** This menu opens on a right click. A function gets the item that was clicked, and returns the menu for it. */
  contextMenu?: Menu | ((item: Item, index: number) => Menu | undefined);
}

/** Props of `Tree`. */
export interface TreeProps<Node extends TreeNode = TreeNode> extends DataViewProps<NoInfer<Node["key"]>, TreeWidget> {
  /** Lists the top nodes. @default [] */
  nodes?: readonly Node[];
  /**
   * Returns the children of a node that has `children: true`, when that node first opens. The signal aborts if the node
   * closes or goes before they arrive.
   */
  loadChildren?: (node: Node, signal: AbortSignal) => readonly TreeNode[] | Promise<readonly TreeNode[]>;
  /** Lists the keys of the open nodes. Without it, the tree keeps what the user opens. */
  expanded?: readonly NoInfer<Node["key"]>[];
  /** Lists the keys of the nodes that are open at first, in a tree without `expanded`. */
  defaultExpanded?: readonly NoInfer<Node["key"]>[];
  /** Fires when the user opens or closes a node, with the keys of all nodes that are then open. */
  onExpand?: (keys: NoInfer<Node["key"]>[]) => unknown;
  /** Fires on a double click on a node, and on Enter. */
  onActivate?: (node: Node) => unknown;
  /** Fires when the user clicks a node's check box or presses Space, with the state that the user wants. */
  onCheck?: (node: Node, checked: boolean) => unknown;
  /** Lets the user edit a label with F2, and fires with the new text. */
  onRename?: (node: Node, label: string) => unknown;
  /** This menu opens on a right click. A function gets the node that was clicked, and returns the menu for it. */
  contextMenu?: Menu | ((node: Node) => Menu | undefined);
}

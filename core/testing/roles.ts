/** Qt's accessible roles, under the names that they have on the web. */
const WEB_ROLES = {
  AlertMessage: "alertdialog",
  Button: "button",
  Cell: "cell",
  CheckBox: "checkbox",
  Client: "generic",
  ColumnHeader: "columnheader",
  ComboBox: "combobox",
  Dialog: "dialog",
  Document: "document",
  EditableText: "textbox",
  Graphic: "img",
  Grip: "separator",
  Grouping: "group",
  Heading: "heading",
  Link: "link",
  List: "listbox",
  ListItem: "option",
  MenuBar: "menubar",
  MenuItem: "menuitem",
  Notification: "alert",
  PageTab: "tab",
  PageTabList: "tablist",
  PopupMenu: "menu",
  ProgressBar: "progressbar",
  RadioButton: "radio",
  Row: "row",
  ScrollBar: "scrollbar",
  Slider: "slider",
  SpinBox: "spinbutton",
  StaticText: "text",
  StatusBar: "status",
  Table: "table",
  ToolBar: "toolbar",
  Tree: "tree",
  TreeItem: "treeitem",
  Window: "window",
} as const;

/** The accessible role that a query looks for: its name on the web, or any name from Qt's `QAccessible::Role`. */
export type Role = (typeof WEB_ROLES)[keyof typeof WEB_ROLES] | "switch" | (string & {});

const byLowerCase = new Map(Object.entries(WEB_ROLES).map(([qt, web]) => [qt.toLowerCase(), web as string]));
byLowerCase.set("pushbutton", "button");

export function toRole(name: string): string {
  return byLowerCase.get(name.toLowerCase()) ?? name.toLowerCase();
}

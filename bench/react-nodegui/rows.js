// The rows workload on react-nodegui, with the addon that Edifice compiles, since its own needs a fork of Node.
// It takes the first three steps only: it loses track of a child that moves, and never deletes one that leaves.
import { readFileSync } from "node:fs";
import { native, startQt } from "../../core/qt/addon";
import { SELECTED_COLOR } from "../rows/steps";
import { runPlainSteps, serveRounds } from "../rows/workload";

process.env.NODE_ENV = "production";
startQt({ headless: true });
const addon = native.prepareNodeGui(() => () => {});
for (const [, name] of readFileSync(
  require.resolve("../../node_modules/@nodegui/nodegui/src/cpp/main.cpp"),
  "utf8",
).matchAll(/(\w+)Wrap::init/g)) {
  addon[name] = native.defineNodeGuiClass(name);
}
for (const [file, exports] of [
  ["utils/addon.js", { __esModule: true, default: addon }],
  ["core/bootstrap.js", {}],
]) {
  const id = require.resolve(`@nodegui/nodegui/dist/lib/${file}`);
  require.cache[id] = { id, filename: id, loaded: true, exports };
}
const { Direction } = require("@nodegui/nodegui");
const { BoxView, Button, ScrollArea, Text, Window } = require("@nodegui/react-nodegui");
const reconciler = require("@nodegui/react-nodegui/dist/reconciler").default;
const { createElement: h, memo, useState } = require("react");

function tighten(view) {
  view?.layout()?.setContentsMargins(0, 0, 0, 0);
  view?.layout()?.setSpacing(0);
}

const Row = memo(({ item, selected }) =>
  h(
    BoxView,
    { ref: tighten, ...(selected && { styleSheet: `background: ${SELECTED_COLOR}` }) },
    h(Text, null, String(item.id)),
    h(Text, null, item.text),
    h(Button, { text: "Remove", on: { clicked: () => console.log(item.id) } }),
  ),
);

await serveRounds(
  () => {
    const container = reconciler.createContainer(new Set(), false, false);
    const window = { current: null };
    const list = { unmount: () => window.current.delete() };
    function Rows() {
      const [{ items, selected }, setState] = useState({ items: [] });
      list.setState = setState;
      const rows = items.map((item) => h(Row, { key: item.id, item, selected: item.id === selected }));
      const column = h(BoxView, { direction: Direction.TopToBottom, ref: (view) => tighten(view) }, rows);
      return h(
        Window,
        { ref: window, size: { width: 600, height: 800 } },
        h(ScrollArea, { widgetResizable: true }, column),
      );
    }
    reconciler.updateContainer(h(Rows), container, null, null);
    return list;
  },
  { parts: [(round) => runPlainSteps(round, 3)] },
);

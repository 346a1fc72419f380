import { startQt } from "../../core/qt/addon";
import { createApp, rootOf } from "../../core/qt/app";
import { setDev } from "../../core/reconciler/mode";
import { Rows } from "./app";
import { type List, serveRounds } from "./workload";

// As under `edifice run`.
setDev(false);
startQt({ headless: true });

await serveRounds((styled) => {
  const root = rootOf(createApp(null));
  const list: List = { setState: () => {}, unmount: () => root.unmount() };
  root.render(<Rows styled={styled} control={(setState) => Object.assign(list, { setState })} />);
  return list;
});

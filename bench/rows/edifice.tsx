// `edifice run` loads this file, so that Edifice's code is loaded as it is for an app.
import { createApp, rootOf } from "../../core/qt/app";
import { Rows } from "./app";
import { type List, serveRounds } from "./workload";

await serveRounds((styled) => {
  const root = rootOf(createApp(null));
  const list: List = { setState: () => {}, unmount: () => root.unmount() };
  root.render(<Rows styled={styled} control={(setState) => Object.assign(list, { setState })} />);
  return list;
});

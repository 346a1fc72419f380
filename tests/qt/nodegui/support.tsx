import { CustomWidget } from "edifice";
import { native } from "../../../core/qt/addon";
import { drain } from "../../../core/qt/input";
import { byId, idOf, renderWithErrors } from "../elements/support";

/** Shows a widget in an app. `cells` are the texts that Qt tells a screen reader that it shows. */
export function showWidget(widget) {
  const shown = renderWithErrors(
    <CustomWidget testId="it" create={() => widget} style={{ width: 300, height: 200 }} />,
  );
  const cells = () => {
    drain();
    return native.accessibleItems(idOf(byId("it"))).map(({ name }) => name);
  };
  return { ...shown, cells };
}

export async function collectGarbage() {
  for (let round = 0; round < 4; round++) {
    await Bun.sleep(1);
    Bun.gc(true);
  }
  await Bun.sleep(1);
}

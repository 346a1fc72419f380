import {
  CheckBox,
  HBoxView,
  type JSX,
  Label,
  TabView,
  type Theme,
  usePalette,
  useState,
  useStop,
  Window,
} from "edifice";
import { page } from "../theme";
import { Data } from "./data";
import { Inputs } from "./inputs";
import { Layouts } from "./layouts";
import { Pictures } from "./pictures";
import { Windows } from "./windows";

export default function Gallery(): JSX.Element {
  const [theme, setTheme] = useState<Theme>("system");
  const isDark = usePalette(theme) === "dark";
  const stop = useStop();
  const toggle = (): void => setTheme(isDark ? "light" : "dark");
  return (
    <Window
      title="Edifice gallery"
      sizeOpen={[896, 660]}
      style={page}
      menu={[
        { label: "File", items: [{ label: "Quit", shortcut: "Ctrl+Q", onSelect: stop }] },
        { label: "View", items: [{ label: "Dark", shortcut: "Ctrl+D", checked: isDark, onSelect: toggle }] },
      ]}
    >
      <HBoxView>
        <Label text="Every element" style={{ flex: 1, fontSize: 22 }} />
        <CheckBox text="Dark" checked={isDark} onChange={toggle} />
      </HBoxView>
      <TabView
        testId="pages"
        labels={["Inputs", "Layouts", "Text and pictures", "Windows", "Data"]}
        style={{ flex: 1 }}
      >
        <Inputs />
        <Layouts />
        <Pictures />
        <Windows />
        <Data />
      </TabView>
    </Window>
  );
}

import {
  Dropdown,
  HBoxView,
  type JSX,
  Label,
  Switch,
  TabView,
  type Theme,
  useState,
  useStop,
  useTheme,
  Window,
} from "edifice";
import { page } from "../theme";
import { Data } from "./data";
import { Desktop } from "./desktop";
import { Inputs } from "./inputs";
import { Layouts } from "./layouts";
import { Pictures } from "./pictures";
import { Together } from "./together";
import { Windows } from "./windows";

const ACCENTS = { Violet: "#6353e9", Blue: "#1f6feb", Teal: "#0b7f8c", Amber: "#f5ad33", Pink: "#d6336c" };

export default function Gallery(): JSX.Element {
  const [scheme, setScheme] = useState<Theme>("system");
  const [accent, setAccent] = useState(0);
  const isDark = useTheme({ scheme, accent: Object.values(ACCENTS)[accent] }) === "dark";
  const stop = useStop();
  const toggle = (): void => setScheme(isDark ? "light" : "dark");
  return (
    <Window
      title="Edifice gallery"
      sizeOpen={[904, 660]}
      style={page}
      menu={[
        { label: "File", items: [{ label: "Quit", shortcut: "Ctrl+Q", onSelect: stop }] },
        { label: "View", items: [{ label: "Dark", shortcut: "Ctrl+D", checked: isDark, onSelect: toggle }] },
      ]}
    >
      <HBoxView style={{ gap: 12 }}>
        <Label text="Every element" style={{ flex: 1, fontSize: 22, fontWeight: 600 }} />
        <Dropdown
          testId="accent"
          accessibleName="Accent"
          options={Object.keys(ACCENTS)}
          selection={accent}
          onSelect={setAccent}
        />
        <Switch text="Dark" checked={isDark} onChange={toggle} />
      </HBoxView>
      <TabView
        testId="pages"
        labels={["Inputs", "Layouts", "Text and pictures", "Windows", "Desktop", "Data", "Together"]}
        style={{ flex: 1 }}
      >
        <Inputs />
        <Layouts />
        <Pictures />
        <Windows />
        <Desktop />
        <Data />
        <Together />
      </TabView>
    </Window>
  );
}

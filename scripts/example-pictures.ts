// Makes the pictures of the examples in docs/images. With a folder as its argument, it saves each example
// there instead, in light and in dark.
import { join } from "node:path";
import {
  type Children,
  createElement,
  type FunctionComponent,
  HBoxView,
  Image,
  sleep,
  usePalette,
  Window,
} from "edifice";
import { cleanup, render, screen, user } from "edifice/testing";
import { PNG } from "pngjs";
import Cells from "../examples/7guis/cells";
import CircleDrawer from "../examples/7guis/circle-drawer";
import Counter from "../examples/7guis/counter";
import Crud from "../examples/7guis/crud";
import FlightBooker from "../examples/7guis/flight-booker";
import TemperatureConverter from "../examples/7guis/temperature";
import Timer from "../examples/7guis/timer";
import Calculator from "../examples/calculator";
import ChatApp from "../examples/chat/app";
import Gallery from "../examples/gallery/app";
import { openNotes } from "../examples/imperative";
import Kanban from "../examples/kanban/app";
import { type Card, currentDay } from "../examples/kanban/cards";
import Market from "../examples/market";
import MillionRows from "../examples/million-rows";
import Oscillator from "../examples/oscillator";
import SearchApp from "../examples/search/app";
import SqliteBrowser from "../examples/sqlite/app";
import TodoMVC from "../examples/todomvc";

type Theme = "light" | "dark";

/** An app, what a person does in it before the picture is taken, and what it finds stored. */
type Scene = [
  app: FunctionComponent<object>,
  act: (theme: Theme) => Promise<unknown>,
  settings?: Record<string, unknown>,
];

const PATIENCE = { timeout: 20_000 };
const click = (text: string): Promise<void> => user.click(screen.getByText(text));
const fill = (name: string, text: string): Promise<void> => user.type(screen.getByRole("textbox", { name }), text);

const galleryPage = (page: number): Scene => [
  Gallery,
  async (theme) => {
    for (let presses = theme === "dark" ? 1 : 2; presses > 0; presses--) await user.press("Ctrl+D");
    await user.select(screen.getByTestId("pages"), page);
  },
];

const kanbanCard = (stage: Card["stage"], title: string, days?: number): Card => {
  const due = days === undefined ? null : new Date(Date.parse(currentDay()) + days * 86_400_000).toISOString();
  return { id: title, title, stage, due: due?.slice(0, 10) ?? null };
};
const kanbanCards = [
  kanbanCard("To do", "Write the release notes", 0),
  kanbanCard("To do", "Translate the menus"),
  kanbanCard("To do", "Find out why the export of a large project stops half way on a network drive", 3),
  kanbanCard("To do", "Take new screenshots", 20),
  kanbanCard("Doing", "Renew the certificate", -2),
  kanbanCard("Doing", "Test the installer on a clean machine", 1),
  kanbanCard("Done", "Choose a name"),
  kanbanCard("Done", "Draw the icon"),
];

const scenes = {
  todomvc: [
    TodoMVC,
    async () => {
      await fill(
        "New todo",
        "Install Edifice\nRun the demo\nEdit the source and save\nRewind in the inspector\nShip it\n",
      );
      for (const box of screen.getAllByTestId("toggle").slice(0, 2)) await user.click(box);
      await user.hover(screen.getByText("Rewind in the inspector"));
    },
  ],
  calculator: [
    Calculator,
    async () => {
      for (const key of "355/113=") await user.press(key);
    },
  ],
  counter: [Counter, () => click("Count")],
  temperature: [TemperatureConverter, () => fill("Celsius", "21.5")],
  "flight-booker": [FlightBooker, () => fill("Departure", "x")],
  timer: [Timer, () => sleep(1500)],
  crud: [Crud, () => click("Hopper, Grace")],
  "circle-drawer": [
    CircleDrawer,
    async () => {
      for (let step = 1; step < 9; step++)
        await user.click(screen.getByTestId("canvas"), { x: step * 52, y: 150 + 80 * Math.sin(step) });
    },
  ],
  cells: [Cells, () => user.click(screen.getByTestId("D5"))],
  oscillator: [Oscillator, () => sleep(1500)],
  market: [Market, () => user.hover(screen.getByTestId("chart"))],
  search: [
    SearchApp,
    async () => {
      await user.type(await screen.findByPlaceholder("Name or symbol"), "on");
      await screen.findByText(/found/);
    },
  ],
  "million-rows": [
    MillionRows,
    async () => {
      await user.type(screen.getByRole("textbox"), "oak 42");
      await screen.findByText(/ items$/);
    },
  ],
  chat: [
    ChatApp,
    async () => {
      await screen.findByText(/^Question 1000/, PATIENCE);
      await user.type(screen.getByRole("textbox"), "Should I keep the groups in a Map or in an array?\n");
      await screen.findByText("Send", PATIENCE);
    },
  ],
  sqlite: [
    () => createElement(SqliteBrowser, { file: "" }),
    async () => {
      await user.click(screen.getByRole("treeitem", { name: "readings" }), { x: -10 });
      await user.click(await screen.findByText("sensor-3", PATIENCE));
    },
  ],
  kanban: [
    Kanban,
    async () => {
      await click("Translate the menus");
      for (const key of ["Space", "ArrowRight", "ArrowDown", "ArrowDown"]) await user.press(key);
    },
    { cards: kanbanCards },
  ],
  imperative: [
    () => null,
    async () => {
      void openNotes();
      await user.type(screen.getByRole("textbox"), "Pears and plums\nApples\nTwo ripe melons");
    },
  ],
  "gallery-inputs": galleryPage(0),
  "gallery-layouts": galleryPage(1),
  "gallery-pictures": galleryPage(2),
  "gallery-windows": galleryPage(3),
} satisfies Record<string, Scene>;

type SceneName = keyof typeof scenes;

async function photograph(name: SceneName, theme: Theme): Promise<Buffer> {
  const [app, act, settings] = scenes[name] as Scene;
  function Themed(): Children {
    usePalette(theme);
    return createElement(app, null);
  }
  render(createElement(Themed, null), { settings });
  await act(theme);
  const picture = screen.getByRole("window").screenshot();
  await user.close();
  await cleanup();
  return picture;
}

const MONTAGE: [SceneName, Theme][][] = [
  [
    ["market", "dark"],
    ["oscillator", "light"],
    ["calculator", "dark"],
  ],
  [
    ["gallery-pictures", "light"],
    ["cells", "dark"],
    ["search", "light"],
  ],
];
const [MONTAGE_WIDTH, GAP] = [1320, 14];

/** Edifice lays the pictures out itself, with each row scaled to the same width. */
async function makeMontage(): Promise<Buffer> {
  const rows: Children[] = [];
  for (const row of MONTAGE) {
    const pictures: { src: Buffer; ratio: number }[] = [];
    for (const [name, theme] of row) {
      const src = await photograph(name, theme);
      const { width, height } = PNG.sync.read(src);
      pictures.push({ src, ratio: width / height });
    }
    const height = (MONTAGE_WIDTH - GAP * (row.length + 1)) / pictures.reduce((sum, { ratio }) => sum + ratio, 0);
    const images = pictures.map(({ src, ratio }) =>
      createElement(Image, {
        src,
        aspectRatioMode: "ignore",
        style: { width: Math.floor(height * ratio), height: Math.floor(height) },
      }),
    );
    rows.push(createElement(HBoxView, { style: { gap: GAP } }, ...images));
  }
  const style = { padding: GAP, gap: GAP, background: "#7f8ba3" };
  const picture = render(createElement(Window, { sizeOpen: [MONTAGE_WIDTH, 1], style }, ...rows)).screenshot();
  await cleanup();
  return picture;
}

async function save(folder: string, name: string, png: Buffer): Promise<void> {
  const RGB = 2;
  await Bun.write(
    join(folder, `${name}.png`),
    PNG.sync.write(PNG.sync.read(png), { colorType: RGB, deflateStrategy: 0 }),
  );
}

const [folder] = process.argv.slice(2);
if (folder) {
  for (const name of Object.keys(scenes) as SceneName[]) {
    for (const theme of ["light", "dark"] as const)
      await save(folder, `${name}-${theme}`, await photograph(name, theme));
  }
} else {
  const images = join(import.meta.dir, "../docs/images");
  await save(images, "example-todomvc", await photograph("todomvc", "light"));
  await save(images, "example-chat", await photograph("chat", "light"));
  await save(images, "example-sqlite", await photograph("sqlite", "dark"));
  await save(images, "example-kanban", await photograph("kanban", "light"));
  await save(images, "examples", await makeMontage());
}

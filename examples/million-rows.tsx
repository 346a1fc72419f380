import {
  HBoxView,
  type JSX,
  Label,
  sleep,
  TextInput,
  useAsync,
  useState,
  useTheme,
  VirtualList,
  Window,
} from "edifice";
import { card, muted, page } from "./theme";

const COUNT = 1_000_000;
const ROWS_PER_TURN = 20_000;

const COLOURS = ["amber", "black", "coral", "green", "indigo", "ivory", "olive", "plum", "red", "slate", "teal"];
const MATERIALS = ["bamboo", "brass", "canvas", "clay", "copper", "cork", "glass", "linen", "oak"];
const THINGS = "basket bench bowl clock easel jug kettle lamp mirror shelf stool tray vase".split(" ");

// The lists' lengths share no factor, so every combination comes up.
const pick = (words: string[], item: number): string => words[item % words.length] as string;
const nameOf = (item: number): string => `${pick(COLOURS, item)} ${pick(MATERIALS, item)} ${pick(THINGS, item)}`;
const priceOf = (item: number): string => (5 + ((item * 7919) % 19_500) / 100).toFixed(2);

/** The items whose number and name have all the words. It pauses often, so that the window still takes keys. */
async function search(words: string[], signal: AbortSignal): Promise<Uint32Array> {
  const found = new Uint32Array(COUNT);
  let length = 0;
  for (let item = 1; item <= COUNT; item++) {
    const text = `${item} ${nameOf(item)}`;
    if (words.every((word) => text.includes(word))) found[length++] = item;
    if (item % ROWS_PER_TURN === 0) await sleep(0, signal);
  }
  return found.slice(0, length);
}

export default function MillionRows(): JSX.Element {
  useTheme();
  const [query, setQuery] = useState("");
  const [result, setResult] = useState<{ filter: string; items?: Uint32Array }>({ filter: "" });
  const filter = query.trim().toLowerCase();

  // Each key aborts the search before it.
  useAsync(
    async (signal) => setResult({ filter, items: filter ? await search(filter.split(/\s+/), signal) : undefined }),
    [filter],
  );

  const count = result.items?.length ?? COUNT;
  const summary = `${count.toLocaleString("en")} of ${COUNT.toLocaleString("en")} items`;
  return (
    <Window title="A million rows" sizeOpen={[460, 480]} style={page}>
      <TextInput
        placeholderText="Filter, such as: teal oak 42"
        focusOpen
        text={query}
        onChange={setQuery}
        style={{ fontSize: 15 }}
      />
      <VirtualList
        // A new result starts at its top.
        key={result.filter}
        testId="items"
        count={count}
        rowHeight={30}
        renderRow={(index) => <Item item={result.items?.[index] ?? index + 1} striped={index % 2 === 1} />}
        style={[card, { flex: 1, padding: 4 }]}
      />
      <Label testId="status" text={result.filter === filter ? summary : "Filtering…"} style={muted} />
    </Window>
  );
}

function Item({ item, striped }: { item: number; striped: boolean }): JSX.Element {
  return (
    <HBoxView style={[{ padding: "0 12px", gap: 16 }, striped && { background: "palette(alternate-base)" }]}>
      <Label testId="number" text={item} style={[muted, { width: 62, align: "right" }]} />
      <Label testId="name" text={nameOf(item)} style={{ flex: 1 }} />
      <Label text={`€${priceOf(item)}`} />
    </HBoxView>
  );
}

// Streaming a word into a long Markdown text must cost what it does in a short one, and so must a long chat.
import assert from "node:assert/strict";
import { type JSX, Markdown, type SetState, useState, VirtualList, VScrollView, Window } from "edifice";
import { native } from "../core/qt/addon";
import { drain } from "../core/qt/input";
import { instances } from "../core/qt/instance";
import { windowsOf } from "../core/qt/probe";
import { alternate, elapsed, type Result } from "./measure";
import { mount } from "./scaling";

const WORDS = 200;
const WORDS_IN_A_LINE = 10;

interface Shape {
  head: string;
  unit: string;
  /** What begins each new line of streamed words. */
  lineStart: string;
}

const SENTENCE = "Some **bold** words, a [link](https://example.com) and `code`, as an answer has them. ";
const MIXED: Shape = {
  head: "",
  unit: `## A heading\n\n${SENTENCE.repeat(3)}\n\n- One item\n- Another item\n\n\`\`\`ts\nconst a = 1;\n\`\`\`\n\n`,
  lineStart: "\n\n",
};
const SHAPES: Record<string, Shape> = {
  "mixed blocks": MIXED,
  "one list": { head: "", unit: `- ${SENTENCE}\n`, lineStart: "\n- " },
  "one block of code": { head: "```ts\n", unit: "const total = prices.reduce((a, b) => a + b, 0);\n", lineStart: "\n" },
};

const textOf = ({ head, unit }: Shape, bytes: number): string =>
  `${head}${unit.repeat(Math.ceil(bytes / unit.length)).trimEnd()}`;

const nextWord = ({ lineStart }: Shape, word: number): string =>
  `${word % WORDS_IN_A_LINE === 0 ? lineStart : " "}w${word}`;

function timeWord(shape: Shape, bytes: number): number {
  let setText!: SetState<string>;
  function Answer(): JSX.Element {
    const [text, set] = useState(textOf(shape, bytes));
    setText = set;
    return <Markdown text={text} streaming />;
  }
  // So low that the short text fills it too, and both have as much to paint.
  const root = mount(
    <Window sizeOpen={[600, 240]}>
      <VScrollView>
        <Answer />
      </VScrollView>
    </Window>,
  );
  const [scrollView = 0] = native.childElements(windowsOf(root)[0]?.id ?? 0);
  const bar = native.part(scrollView, "verticalScrollBar");
  const time = elapsed(() => {
    for (let word = 0; word < WORDS; word++) {
      setText((text) => text + nextWord(shape, word));
      root.flush();
      drain();
      native.set(bar, "value", native.get(bar, "maximum"));
      drain();
    }
  });
  const last = native.accessibleItems(native.childElements(scrollView)[0] ?? 0).at(-1);
  assert(last?.name.endsWith(`w${WORDS - 1}`) && last.rect.y + last.rect.height <= 240);
  root.unmount();
  drain();
  return time / WORDS;
}

/** As an app would write it: all messages are one array in state, which each word copies. */
function timeWordInChat(shape: Shape, earlier: number, bytes: number): number {
  const texts = [...Array<string>(earlier).fill(SENTENCE.repeat(3)), textOf(shape, bytes)];
  const first = texts.map((text, id) => ({ id, text }));
  let setMessages!: SetState<typeof first>;
  function Chat(): JSX.Element {
    const [messages, set] = useState(first);
    setMessages = set;
    return (
      <VirtualList
        count={messages.length}
        estimatedRowHeight={80}
        rowKey={(index) => messages[index]?.id ?? index}
        renderRow={(index) => <Markdown text={messages[index]?.text} streaming={index === earlier} />}
        stickToEnd
      />
    );
  }
  const root = mount(
    <Window sizeOpen={[600, 240]}>
      <Chat />
    </Window>,
  );
  const time = elapsed(() => {
    for (let word = 0; word < WORDS; word++) {
      setMessages((all) => all.with(-1, { id: earlier, text: all[earlier]?.text + nextWord(shape, word) }));
      root.flush();
      drain();
    }
  });
  const answer = [...instances.values()].findLast(({ definition }) => definition.name === "Markdown");
  const last = native.accessibleItems(answer?.id ?? 0).at(-1);
  assert(last?.name.endsWith(`w${WORDS - 1}`) && last.rect.y + last.rect.height <= 240);
  root.unmount();
  drain();
  return time / WORDS;
}

export async function measureChat(): Promise<Result[]> {
  const results: Result[] = [];
  const base = (): number => timeWordInChat(MIXED, 0, 1000);
  for (const size of [1, 50]) {
    const times = await alternate({ ours: () => timeWordInChat(MIXED, 10_000, size * 1000), base });
    const what = `a word into ${size} KB of Markdown after 10,000 messages`;
    results.push({ what, ...times, against: "into 1 KB in an empty chat", unit: "ms", target: 2 });
  }
  return results;
}

export async function measureMarkdown(): Promise<Result[]> {
  const results: Result[] = [];
  for (const [name, shape] of Object.entries(SHAPES)) {
    const times = await alternate({ ours: () => timeWord(shape, 50_000), base: () => timeWord(shape, 1000) });
    results.push({
      what: `a word into 50 KB of Markdown: ${name}`,
      ...times,
      against: "into 1 KB",
      unit: "ms",
      target: 2,
    });
  }
  return results;
}

// Streaming a word into a long Markdown text must cost what it does in a short one.
import assert from "node:assert/strict";
import { type JSX, Markdown, type SetState, useState, VScrollView, Window } from "edifice";
import { native } from "../core/qt/addon";
import { drain } from "../core/qt/input";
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
const SHAPES: Record<string, Shape> = {
  "mixed blocks": {
    head: "",
    unit: `## A heading\n\n${SENTENCE.repeat(3)}\n\n- One item\n- Another item\n\n\`\`\`ts\nconst a = 1;\n\`\`\`\n\n`,
    lineStart: "\n\n",
  },
  "one list": { head: "", unit: `- ${SENTENCE}\n`, lineStart: "\n- " },
  "one block of code": { head: "```ts\n", unit: "const total = prices.reduce((a, b) => a + b, 0);\n", lineStart: "\n" },
};

function timeWord({ head, unit, lineStart }: Shape, bytes: number): number {
  let setText!: SetState<string>;
  function Answer(): JSX.Element {
    const [text, set] = useState(`${head}${unit.repeat(Math.ceil(bytes / unit.length)).trimEnd()}`);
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
      setText((text) => `${text}${word % WORDS_IN_A_LINE === 0 ? lineStart : " "}w${word}`);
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

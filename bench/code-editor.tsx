// A key in a long file with colours must cost little more than it does in a plain editor.
import assert from "node:assert/strict";
import { CodeEditor, type HighlightSpan, type JSX, TextInputMultiline, useState, Window } from "edifice";
import { native } from "../core/qt/addon";
import { activate, settle, typeText } from "../core/qt/input";
import { windowsOf } from "../core/qt/probe";
import { alternate, type Result } from "./measure";
import { mount } from "./scaling";

const KEYS = 40;
const FILE = 'const total = sum(prices, "net") + 12;\n'.repeat(10_000);
const MIDDLE = { position: FILE.length / 2 };

async function timeKey(isCode: boolean): Promise<number> {
  const highlighted = Promise.withResolvers<void>();
  const highlight = (text: string): HighlightSpan[] => {
    highlighted.resolve();
    return Array.from(text.matchAll(/const|"\w*"|\d+/g), ({ 0: word, index }) => ({
      start: index,
      end: index + word.length,
      color: word === "const" ? "purple" : "green",
    }));
  };
  function Editor(): JSX.Element {
    const [text, setText] = useState(FILE);
    const props = { text, onChange: setText, caret: MIDDLE };
    return isCode ? <CodeEditor {...props} highlight={highlight} /> : <TextInputMultiline {...props} />;
  }
  const root = mount(
    <Window sizeOpen={[600, 800]}>
      <Editor />
    </Window>,
  );
  activate(windowsOf(root)[0]?.id ?? 0);
  if (isCode) await highlighted.promise;
  await settle();
  const start = performance.now();
  for (let key = 0; key < KEYS; key++) {
    typeText("x");
    await settle();
  }
  const time = performance.now() - start;
  assert.equal(native.editedText(native.focusWidget())?.indexOf("x".repeat(KEYS)), MIDDLE.position);
  root.unmount();
  await settle();
  return time / KEYS;
}

export async function measureCodeEditor(): Promise<Result[]> {
  const times = await alternate({ ours: () => timeKey(true), base: () => timeKey(false) });
  return [
    { what: "a key in a CodeEditor of 10,000 lines", ...times, against: "TextInputMultiline", unit: "ms", target: 1.5 },
  ];
}

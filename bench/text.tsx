// A reply that arrives word by word must cost the same however many messages stand beside it.
import assert from "node:assert/strict";
import { type JSX, Label, type SetState, useState, VScrollView, Window } from "edifice";
import { native } from "../core/qt/addon";
import { drain } from "../core/qt/input";
import { instances } from "../core/qt/instance";
import { elapsed, median, type Result, ROUNDS, WARM_UP_ROUNDS } from "./measure";
import { mount } from "./scaling";

type Format = "plain" | "markdown";

/** The mean time of an update in milliseconds: of all, and of those in which the label gained a line. */
interface Times {
  word: number;
  line: number;
}

const WORDS = 120;
const SENTENCE = "The parcel left the **northern** depot before noon, and should reach you within two working days.";
const VOCABULARY = SENTENCE.split(" ");

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

/** The label is in view with half of the others below it, so each new line has to move those. */
function timeReply(others: number, textFormat: Format): Times {
  let setReply!: SetState<string>;
  function Reply(): JSX.Element {
    const [text, setText] = useState("Reply:");
    setReply = setText;
    return <Label testId="reply" wordWrap textFormat={textFormat} text={text} />;
  }
  const messages = Array.from({ length: others }, (_, index) => (
    <Label key={index} wordWrap textFormat={textFormat} text={`Message ${index}: ${`${SENTENCE} `.repeat(3)}`} />
  ));
  const root = mount(
    <Window sizeOpen={[500, 400]}>
      <VScrollView style={{ gap: 8 }}>
        {messages.slice(0, others / 2)}
        <Reply />
        {messages.slice(others / 2)}
      </VScrollView>
    </Window>,
  );
  const reply = [...instances.values()].find(({ props }) => props.testId === "reply");
  assert(reply);
  native.scrollIntoView(reply.id);
  drain();
  const [all, withNewLine]: [number[], number[]] = [[], []];
  for (let word = 0; word < WORDS; word++) {
    const { height } = native.rectInWindow(reply.id);
    const time = elapsed(() => {
      setReply((text) => `${text} ${VOCABULARY[word % VOCABULARY.length]}`);
      drain();
    });
    all.push(time);
    if (native.rectInWindow(reply.id).height > height) withNewLine.push(time);
  }
  const top = native.rectInWindow(reply.id).y;
  assert(withNewLine.length >= 5 && top >= 0 && top < 400);
  root.unmount();
  drain();
  return { word: mean(all), line: mean(withNewLine) };
}

export async function measureGrowingText(): Promise<Result[]> {
  return (["plain", "markdown"] as const).flatMap((format) => {
    const rounds = Array.from({ length: WARM_UP_ROUNDS + ROUNDS }, () => ({
      many: timeReply(400, format),
      few: timeReply(10, format),
    })).slice(WARM_UP_ROUNDS);
    const name = format === "plain" ? "plain text" : "Markdown";
    return (["word", "line"] as const).map((step) => ({
      what: `${name} beside 400 labels: a new ${step}`,
      ours: median(rounds.map(({ many }) => many[step])),
      base: median(rounds.map(({ few }) => few[step])),
      against: "beside 10",
      unit: "ms" as const,
      target: 3,
    }));
  });
}

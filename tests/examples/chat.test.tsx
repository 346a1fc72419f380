import { expect, onTestFinished, test } from "bun:test";
import { Window } from "edifice";
import { render, screen, user, waitFor } from "edifice/testing";
import ChatApp from "../../examples/chat/app";
import { Chat } from "../../examples/chat/chat";
import { highlight } from "../../examples/chat/highlight";
import { startServer } from "../../examples/chat/server";

const PATIENCE = { timeout: 15_000 };
const find = (text) => screen.findByText(text, PATIENCE);
const write = (text) => user.type(screen.getByRole("textbox"), text);
const list = () => screen.getByTestId("messages");
const questions = () => screen.getAllByText(/^Question/).map(({ text, rect }) => [text, rect.y]);
const bottomOf = ({ rect }) => rect.y + rect.height;

function open(server) {
  onTestFinished(() => server.stop(true));
  render(
    <Window sizeOpen={[600, 360]}>
      <Chat url={server.url.href} />
    </Window>,
  );
}

/** Opens the app on the example's server. Returns a function that lets that many more pages or words through. */
function openHeld() {
  const gates = { page: { left: 1, waiting: [] }, word: { left: 0, waiting: [] } };
  const allow = (count, what) => {
    const gate = gates[what];
    for (gate.left += count; gate.left > 0 && gate.waiting.length > 0; gate.left--) gate.waiting.shift()();
  };
  const delay = (what) =>
    new Promise((resolve) => {
      gates[what].waiting.push(resolve);
      allow(0, what);
    });
  open(startServer(delay));
  return allow;
}

test("the app starts its own server, and opens at the newest message", async () => {
  render(<ChatApp />);
  await find(/^Question 1000:/);
  expect([screen.queryByText("Latest"), screen.getByText("Send").enabled]).toEqual([null, false]);
}, 40_000);

test("the view follows a reply only while the reader is at the end", async () => {
  const allow = openHeld();
  await find(/^Question 1000:/);
  await write("One");
  await user.press("Shift+Enter");
  await write("<b>two</b>\n");
  const asked = screen.getByText("One\n<b>two</b>");
  const before = asked.rect.y;
  allow(20, "word");
  await find("Look up by key");
  expect(asked.rect.y).toBeLessThan(before);

  await user.wheel(list(), { deltaY: -30 });
  const reading = asked.rect.y;
  allow(Infinity, "word");
  await find("Send");
  expect(asked.rect.y).toBe(reading);

  await user.click(screen.getByText("Latest"));
  expect(bottomOf(screen.getByText("Measure before you change anything."))).toBeLessThan(bottomOf(list()));
  expect(screen.queryByText("Latest")).toBeNull();
}, 40_000);

test("earlier messages load at the top, once, and what is being read stays still", async () => {
  const allow = openHeld();
  await find(/^Question 1000:/);
  for (const deltaY of [-99_999, 1000, -99_999]) await user.wheel(list(), { deltaY });
  screen.getByText("Loading…");
  const before = questions();
  expect(before[0][0]).toStartWith("Question 991:");
  allow(2, "page");
  await waitFor(() => expect(screen.queryByText("Loading…")).toBeNull(), PATIENCE);
  expect(questions()).toEqual(before);

  const seen = new Set();
  while (!screen.queryByText("Loading…")) {
    await user.wheel(list(), { deltaY: -200 });
    for (const [text] of questions().reverse()) seen.add(Number(text.match(/\d+/)));
  }
  expect([...seen].filter((number) => number < 991)).toEqual([990, 989, 988, 987, 986, 985, 984, 983, 982, 981]);
}, 40_000);

test("a reply can be stopped and keeps its text, and a draft waits until then", async () => {
  const allow = openHeld();
  await write("Hello\n");
  allow(2, "word");
  await find("That depends");
  await write("Next\n");
  await user.click(screen.getByText("Stop"));
  await find("Stopped.");
  expect([screen.getByText("That depends").visible, screen.getByRole("textbox").value]).toEqual([true, "Next"]);
}, 40_000);

test("a server that fails is named as the cause, and the history can be tried again", async () => {
  let status = 503;
  const page = { messages: [{ id: "0", role: "assistant", text: "The first" }], before: 0 };
  open(Bun.serve({ hostname: "127.0.0.1", port: 0, fetch: () => Response.json(page, { status }) }));
  await find(/Try again/);
  await write("Hello\n");
  await find("Failed: The server answered with status 503.");
  const retry = await find(/Try again/);
  status = 200;
  await user.click(retry);
  expect((await find("The first")).rect.y).toBeLessThan(screen.getByText("Hello").rect.y);
}, 40_000);

test("code is coloured by its language", () => {
  const code = 'if (a < b && c) return "<😀>"; // end';
  const colored = highlight(code, "ts").map(({ start, end }) => code.slice(start, end));
  expect(colored).toEqual(["if", "return", '"<😀>"', "// end"]);
  expect([highlight(code, ""), highlight(code, "no such language")]).toEqual([[], []]);
});

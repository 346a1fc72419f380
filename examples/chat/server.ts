// Stands in for a chat service. It has a made-up history, and streams one of a few prepared answers to any question.
import { sleep } from "edifice";

export type Message = { id: string; role: "user" | "assistant"; text: string };
/** `before` asks for the page above this one, and is 0 when there is none. */
export type Page = { messages: Message[]; before: number };

const ANSWERS = [
  `Use a **generator**, which hands over each piece as soon as it has it.

~~~ts
// Yields the items in groups of a given size.
function* chunks<T>(items: T[], size = 20) {
  for (let at = 0; at < items.length; at += size) {
    yield items.slice(at, at + size);
  }
}
console.log([...chunks(["a", "b", "c"], 2)]);
~~~

- Nothing runs until you ask for the *first* group.
- Leaving the loop with \`break\` ends the generator too.`,
  `That depends on what you do most often.

| To do this | Use | Cost |
|---|---|---|
| Look up by key | \`Map\` | Constant |
| Keep an order | \`Array\` | Linear to search |

> Measure before you change anything.`,
  "Let the database count them.\n\n~~~sql\nselect role, count(*) from messages where text like '%bug%' group by role;\n~~~",
];
const QUESTIONS = ["How do I work through a long list in batches?", "Map or array?", "Who mentions bugs most?"];
const [HISTORY, PAGE] = [2000, 20];

function messageAt(index: number): Message {
  const turn = Math.floor(index / 2);
  if (index % 2) return { id: `${index}`, role: "assistant", text: `${ANSWERS[turn % ANSWERS.length]}` };
  return { id: `${index}`, role: "user", text: `Question ${turn + 1}: ${QUESTIONS[turn % QUESTIONS.length]}` };
}

/** What holds up each page and each word, as a network would. */
export type Delay = (what: "page" | "word") => Promise<unknown>;

/** Listens on a free port of this machine. A GET returns a `Page`, and a POST streams an answer as plain text. */
export function startServer(delay: Delay = (what) => sleep(what === "page" ? 300 : 30)): Bun.Server<undefined> {
  let turn = HISTORY / 2;
  async function* answer(): AsyncGenerator<string> {
    for (const word of messageAt(2 * turn++ + 1).text.split(/(?= )/)) yield await delay("word").then(() => word);
  }
  async function page({ url }: Request): Promise<Response> {
    await delay("page");
    const end = Number(new URL(url).searchParams.get("before") || HISTORY);
    const before = Math.max(0, end - PAGE);
    const messages = Array.from({ length: end - before }, (_, index) => messageAt(before + index));
    return Response.json({ messages, before } satisfies Page);
  }
  const routes = { "/": { GET: page, POST: () => new Response(answer()) } };
  return Bun.serve({ hostname: "127.0.0.1", port: 0, routes });
}

// bun run bench:streaming [minutes]: streams replies into the chat example with the inspector's page open, and fails
// if the history outgrows its stated memory or loses a click.
import { heapStats } from "bun:jsc";
import { createApp, Window } from "edifice";
import { attachInspector } from "edifice/inspector";
import { startQt } from "../core/qt/addon";
import { Chat } from "../examples/chat/chat";
import { HISTORY_BYTES } from "../inspector/limits";
import { openInspector, startBrowser } from "../tests/support/browser";
import { InspectorClient } from "../tests/support/cli";

const MB = 2 ** 20;
const PIECES_IN_A_REPLY = 10_000;
const PAUSE_MS = 4;
const SAMPLE_MS = 10_000;

const minutes = Number(process.argv[2] ?? 10);
if (!(minutes > 0)) {
  console.error("Give the number of minutes to stream for.");
  process.exit(2);
}
const end = Date.now() + minutes * 60_000;
let pieces = 0;

async function* reply(): AsyncGenerator<string> {
  for (let count = 1; count <= PIECES_IN_A_REPLY && Date.now() < end; count++) {
    yield `word${pieces++}${count % 60 === 0 ? ".\n\n" : " "}`;
    await Bun.sleep(PAUSE_MS);
  }
}

function heapInUse(): number {
  Bun.gc(true);
  return heapStats().heapSize;
}

const megabytes = (bytes: number): string => `${(bytes / MB).toFixed(1)} MB`;

const server = Bun.serve({
  hostname: "127.0.0.1",
  port: 0,
  fetch: ({ method }) => (method === "POST" ? new Response(reply()) : Response.json({ messages: [], before: 0 })),
});
startQt({ headless: true });
const app = createApp(
  <Window sizeOpen={[700, 600]}>
    <Chat url={server.url.href} />
  </Window>,
);
const inspector = attachInspector(app, { port: 0 });
void app.start();
const api = new InspectorClient(inspector.url);
const browser = await startBrowser();
await openInspector(browser, inspector.url);

const atStart = heapInUse();
let [clicks, highest] = [0, 0];
while (Date.now() < end) {
  const nodes = await api.nodes();
  if (nodes.some(({ text }) => text === "Send")) {
    const node = nodes.find(({ name }) => name === "TextInputMultiline")?.id;
    await api.json("/api/input", "POST", { type: "type", node, text: "Go on." });
    await api.click("Send");
    clicks++;
  }
  await Bun.sleep(Math.min(SAMPLE_MS, end - Date.now()));
  const growth = heapInUse() - atStart;
  highest = Math.max(highest, growth);
  const { bytes } = await api.json<{ bytes: number }>("/api/status");
  console.log(`${pieces} pieces: the heap has grown by ${megabytes(growth)}, history estimates ${megabytes(bytes)}`);
}

const { entries } = await api.json<{ entries: { cause: { name?: string } }[] }>("/api/history");
const kept = entries.filter(({ cause }) => cause.name === "onClick").length;
await browser.close();
console.log(
  `The heap, with the app's own messages, grew by at most ${megabytes(highest)} of ${megabytes(HISTORY_BYTES)}.`,
);
console.log(`Of ${clicks} clicks on Send, the history still has ${kept}.`);
process.exit(highest <= HISTORY_BYTES && kept === clicks ? 0 : 1);

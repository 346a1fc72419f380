// bun run soak [updates]: works an app under `edifice dev`, and fails unless its memory and widgets level off.
import { join } from "node:path";
import { cleanUp, createProject, startDev } from "../../tests/support/cli";
import type { Sample } from "./driver";
import { openDeadPage, openPage } from "./pages";

const UPDATES_PER_ROUND = 500;
/** JavaScriptCore's code cache takes a few hundred saves to fill, and looks like a leak until then. */
const DEFAULT_UPDATES = 300_000;
const SAMPLES = 20;
const MB = 2 ** 20;
/** From the third quarter of the run to the last. */
const ALLOWED_GROWTH = { heap: 1 * MB, native: 0.5 * MB, resident: 8 * MB };
const KINDS = ["heap", "native", "resident"] as const;

const rounds = Number(process.argv[2] ?? DEFAULT_UPDATES) / UPDATES_PER_ROUND;
if (!(rounds > 0 && rounds % SAMPLES === 0)) {
  console.error(`The count of updates must be a multiple of ${UPDATES_PER_ROUND * SAMPLES}.`);
  process.exit(2);
}

async function soak(): Promise<Sample[]> {
  const source = await Bun.file(join(import.meta.dir, "app.tsx")).text();
  const project = createProject({ "app.tsx": source.replaceAll('from "./', `from "${import.meta.dir}/`) });
  const { cli, inspector } = await startDev(project);
  const ask = async (question: string | number): Promise<string> => {
    cli.stdout = "";
    cli.stdin.write(`${question}\n`);
    return (await cli.waitFor(/^answer (.*)\n/m))[1] as string;
  };
  const samples: Sample[] = [];
  const { id } = await inspector.find("Soak");

  for (let round = 1; round <= rounds; round++) {
    const pages = [
      await openPage(inspector, id, false),
      await openPage(inspector, id, true),
      await openDeadPage(inspector),
    ];
    await ask(UPDATES_PER_ROUND / 2);
    await inspector.click("click");
    project.edit("app.tsx", `EDITION = ${round - 1};`, `EDITION = ${round};`);
    await inspector.find(`Edition ${round}`);

    const { entries } = await inspector.json<{ entries: { id: number }[] }>("/api/history");
    await inspector.json("/api/travel", "POST", { to: entries.at(-100)?.id });
    if (round % 2 === 0) await inspector.json("/api/resume", "POST");
    else await inspector.json("/api/travel", "POST", { to: null });

    await ask(UPDATES_PER_ROUND / 2);
    for (const close of pages) close();
    if (round % (rounds / SAMPLES) !== 0) continue;
    const sample: Sample = JSON.parse(await ask("sample"));
    samples.push(sample);
    const sizes = KINDS.map((kind) => `${kind} ${(sample[kind] / MB).toFixed(1)} MB`).join(", ");
    console.log(`${sample.updates} updates, ${round} saves: ${sample.widgets} widgets, ${sizes}`);
  }
  const code = await cli.stop();
  if (code !== 0 || cli.stderr !== "") throw new Error(`The app exited ${code}, and said:\n${cli.stderr}`);
  return samples;
}

function levelsOff(samples: Sample[]): boolean {
  const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1] as number;
  const counts = new Set(samples.map(({ widgets }) => widgets));
  console.log(`widgets: ${[...counts].join(", ")}, of which there may be only one count`);
  let level = counts.size === 1;
  for (const kind of KINDS) {
    const values = samples.map((sample) => sample[kind]);
    const growth = median(values.slice(0.75 * SAMPLES)) - median(values.slice(0.5 * SAMPLES, 0.75 * SAMPLES));
    console.log(`${kind}: grew by ${(growth / MB).toFixed(2)} MB, of ${ALLOWED_GROWTH[kind] / MB} MB allowed`);
    level &&= growth <= ALLOWED_GROWTH[kind];
  }
  return level;
}

// The app has a process group of its own, which Ctrl-C does not reach.
process.on("SIGINT", () => cleanUp().then(() => process.exit(130)));
try {
  const level = levelsOff(await soak());
  console.log(level ? "It levels off." : "It does NOT level off.");
  process.exitCode = level ? 0 : 1;
} finally {
  await cleanUp();
}

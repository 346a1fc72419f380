// What is measured on the real command line: starting, memory and reloading.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ensureAddon } from "../core/qt/addon";
import { startXvfb } from "../tests/support/xvfb";
import { Child } from "./child";
import { alternate, checkout, type Result } from "./measure";

const MODULES = 100;
const REST_MS = 1500;
const offscreen = { QT_QPA_PLATFORM: "offscreen" };

const subject = (name: string): string => join(import.meta.dir, "subjects", name);
const cli = (...args: string[]): string[] => [process.execPath, join(checkout, "cli/main.ts"), ...args];

async function timeToPaint(command: string[]): Promise<number> {
  const start = performance.now();
  await using child = new Child(command, offscreen);
  await child.readUntil("painted");
  return performance.now() - start;
}

async function memoryAtRest(command: string[], env: Record<string, string>): Promise<number> {
  await using child = new Child(command, env);
  await child.readUntil("painted");
  await Bun.sleep(REST_MS);
  return await child.residentMegabytes();
}

export async function measureStart(): Promise<Result[]> {
  const [app, bare] = [cli("run", subject("one-button.tsx")), [process.execPath, subject("bare.js"), ensureAddon()]];
  const against = "the addon alone";
  const times = await alternate({ ours: () => timeToPaint(app), base: () => timeToPaint(bare) }, 21);
  const results: Result[] = [{ what: "start to first paint", ...times, against, unit: "ms", target: 1.4 }];
  const display = await startXvfb();
  try {
    for (const env of [offscreen, display.env]) {
      const sizes = await alternate({ ours: () => memoryAtRest(app, env), base: () => memoryAtRest(bare, env) }, 3);
      results.push({ what: `memory, ${env.QT_QPA_PLATFORM}`, ...sizes, against, unit: "MB", target: 1.3 });
    }
  } finally {
    await display.stop();
  }
  return results;
}

function partSource(index: number, text: string): string {
  return `import { Button, HBoxView, Label, useState } from "edifice";
import { useReportOfPaint } from ${JSON.stringify(subject("painted.ts"))};

export function Part${index}() {
  const [count, setCount] = useState(0);
  ${index === 0 ? `useReportOfPaint("${text}");` : ""}
  return (
    <HBoxView>
      <Label>${text} {count}</Label>
      <Button title="Add" onClick={() => setCount(count + 1)} />
    </HBoxView>
  );
}
`;
}

function writeProject(folder: string): string {
  const parts = [...Array(MODULES - 1).keys()];
  for (const index of parts) writeFileSync(join(folder, `part${index}.tsx`), partSource(index, "first"));
  const app = `import { VScrollView, Window } from "edifice";
${parts.map((index) => `import { Part${index} } from "./part${index}";`).join("\n")}

export default function App() {
  return <Window sizeOpen={[600, 800]}><VScrollView>${parts.map((index) => `<Part${index} />`).join("")}</VScrollView></Window>;
}
`;
  writeFileSync(join(folder, "app.tsx"), app);
  return join(folder, "app.tsx");
}

export async function measureReload(): Promise<Result[]> {
  const folder = mkdtempSync(join(tmpdir(), "edifice-bench-"));
  try {
    const command = cli("dev", writeProject(folder), "--port", "0");
    await using running = new Child(command, offscreen);
    await running.readUntil("Inspector");
    let saves = 0;
    const timeSave = async (): Promise<number> => {
      await Bun.sleep(300);
      const [text, start] = [`save${++saves}`, performance.now()];
      writeFileSync(join(folder, "part0.tsx"), partSource(0, text));
      await running.readUntil(`painted ${text}`);
      return performance.now() - start;
    };
    const times = await alternate({ ours: timeSave, base: () => timeToPaint(command) });
    return [{ what: `save to repaint, ${MODULES} modules`, ...times, against: "a restart", unit: "ms", target: 0.25 }];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

// How long `edifice dev` takes to show a saved change.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Child, OFFSCREEN, timeToPaint } from "./child";
import { alternate, edificeCommand, type Result, scratchFolder, subjectFile } from "./measure";

const MODULES = 100;

function partSource(index: number, text: string): string {
  return `import { Button, HBoxView, Label, useState } from "edifice";
import { useReportOfPaint } from ${JSON.stringify(subjectFile("painted.ts"))};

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
  using folder = scratchFolder();
  const command = edificeCommand("dev", writeProject(folder.path), "--port", "0");
  await using running = new Child(command, OFFSCREEN);
  await running.readUntil("Inspector");
  let saves = 0;
  const timeSave = async (): Promise<number> => {
    await Bun.sleep(300);
    const [text, start] = [`save${++saves}`, performance.now()];
    writeFileSync(join(folder.path, "part0.tsx"), partSource(0, text));
    await running.readUntil(`painted ${text}`);
    return performance.now() - start;
  };
  const times = await alternate({ ours: timeSave, base: () => timeToPaint(command) });
  return [{ what: `save to repaint, ${MODULES} modules`, ...times, against: "a restart", unit: "ms", target: 0.25 }];
}

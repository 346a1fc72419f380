import type { JSX } from "edifice";
import { Button, CodeEditor, runSubprocess, Shortcut, Table, useAsyncCall, useState, VBoxView } from "edifice";
import { highlight } from "./highlight";
import { Status, toColumn } from "./parts";
import type { Result } from "./query";

export function Query({ path, onEnd }: { path: string; onEnd: () => void }): JSX.Element {
  const [sql, setSql] = useState("select name, sql from sqlite_schema");
  const [result, setResult] = useState<Partial<Result> & { error?: Error; running?: true }>({});
  const { names = [], rows = [], status, error, running } = result;
  const [run, stop] = useAsyncCall(async (signal) => {
    setResult({ running: true, status: "Running…" });
    const query = runSubprocess<Result>(new URL("./query.ts", import.meta.url), { path, sql }, { signal });
    setResult(await query.catch((error) => (signal.aborted ? { status: "Stopped." } : { error })));
    onEnd();
  });
  const action = running ? { title: "Stop", onClick: stop } : { title: "Run", toolTip: "Ctrl+Enter", onClick: run };
  return (
    <VBoxView style={{ padding: 8, gap: 8 }}>
      <Shortcut keys="Ctrl+Enter" enabled={!running} onTrigger={run} />
      <CodeEditor accessibleName="SQL" text={sql} onChange={setSql} highlight={highlight} style={{ flex: 1 }} />
      <Button {...action} variant={running ? "normal" : "primary"} style={{ alignSelf: "left" }} />
      <Table accessibleName="Result" columns={names.map(toColumn)} rows={rows} style={{ flex: 2 }} />
      <Status error={error} text={status} />
    </VBoxView>
  );
}

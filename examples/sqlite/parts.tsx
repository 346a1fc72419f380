import { type JSX, Label, type TableColumn } from "edifice";
import { isBlob, type Row } from "./database";

export const toColumn = (title: string, at: number): TableColumn<Row> => ({
  key: `${at}`,
  title,
  format: (cell) => (isBlob(cell) ? `BLOB, ${cell.length} bytes` : `${cell ?? "NULL"}`),
  color: (cell) => typeof cell === "object" && "palette(muted-text)",
});

export function Status({ error, text }: { error?: Error; text?: string }): JSX.Element {
  const color = error ? "palette(danger)" : "palette(muted-text)";
  return <Label text={error?.message ?? text} wordWrap selectable style={{ color }} />;
}

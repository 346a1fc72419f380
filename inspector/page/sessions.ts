import { ask, request } from "./connection";
import { megabytes, plural } from "./format";
import { complain, set, state } from "./store";

export function download(name: string, content: Blob): void {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(content), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function fileStem(): string {
  return (state.hello?.name ?? "app").replace(/\.\w+$/, "").replace(/[^\p{L}\p{N}]+/gu, "-");
}

async function checked(response: Response): Promise<Response> {
  if (response.ok) return response;
  throw new Error((await response.json()).error);
}

function report(done: string, entries: number, unsaved: string[]): void {
  const text = `${done} ${plural(entries, "entry", "entries")}.${unsaved.length > 0 ? " Left out:" : ""}`;
  set({ notice: { tone: "good", text, items: unsaved } });
}

export async function exportSession(): Promise<void> {
  try {
    const text = await (await checked(await request("/api/session"))).text();
    download(`${fileStem()}.session.json`, new Blob([text], { type: "application/json" }));
    const { entries, unsaved, omitted } = JSON.parse(text);
    report(
      "Exported",
      entries.length,
      omitted ? [`the ${omitted} oldest entries: too large, or from code that has changed`, ...unsaved] : unsaved,
    );
  } catch (error) {
    complain(error);
  }
}

export async function importSession(file: File | undefined): Promise<void> {
  if (!file) return;
  try {
    const limit = state.hello?.limits.sessionBytes ?? Infinity;
    if (file.size > limit) throw new Error(`${file.name} is over the limit of ${megabytes(limit)} for a session.`);
    const response = await checked(await request("/api/session", { method: "PUT", body: file }));
    const { entries, unsaved, notSetBack } = await response.json();
    set({ chosenEntry: null, filter: "" });
    if (!notSetBack) return report("Imported", entries, unsaved);
    const text = `Imported ${plural(entries, "entry", "entries")}, but these were not set back:`;
    set({ notice: { tone: "bad", text, items: [...notSetBack, ...unsaved] } });
  } catch (error) {
    complain(error);
  }
}

export async function copyAsTest(): Promise<void> {
  try {
    set({ test: await ask({ type: "test" }) });
  } catch (error) {
    complain(error);
  }
}

// Uses what only a desktop has, and prints what it found.
import { readFileSync } from "node:fs";
import { type JSX, Label, openFileDialog, useAsync, useStop, Window } from "edifice";

export default function Desktop(): JSX.Element {
  const stop = useStop();
  useAsync(async () => {
    const entry = { service: "edifice-check", name: "word" };
    await Bun.secrets.set({ ...entry, value: "kept" });
    void openFileDialog({ title: "Choose" });
    await Bun.sleep(100);
    const libraries = [...new Set(readFileSync("/proc/self/maps", "utf8").match(/\/.*\.so[.\d]*$/gm))];
    console.log(JSON.stringify({ secret: await Bun.secrets.get(entry), libraries }));
    if (!process.argv.includes("--stay")) stop();
  }, []);
  return (
    <Window title="Desktop">
      <Label>Desktop</Label>
    </Window>
  );
}

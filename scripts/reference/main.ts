// Rewrites the generated documents. With `--check` it writes nothing, and fails if any of them is out of date.
import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { readCommands } from "./commands";
import { API_PAGE, generateManual } from "./manual";
import { apiReport } from "./report";
import { readRoutes } from "./routes";
import { checkout, loadEntryPoints } from "./surface";

function readPages(): Map<string, string> {
  const folder = join(checkout, "docs");
  const pages = [...new Bun.Glob("*.md").scanSync(folder)].filter((page) => page !== API_PAGE).sort();
  return new Map(pages.map((page) => [page, readFileSync(join(folder, page), "utf8")]));
}

/** The text that each file should have, by its path in the checkout. */
async function generate(scratch: string): Promise<Map<string, string>> {
  const [entryPoints, commands] = await Promise.all([loadEntryPoints(scratch), readCommands()]);
  const manual = await generateManual(entryPoints, readPages());
  const files = new Map([...manual].map(([page, text]) => [`docs/${page}`, text]));
  return files.set("api-report.md", await apiReport(entryPoints, commands, readRoutes()));
}

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "edifice-reference-")));
try {
  const { check } = parseArgs({ options: { check: { type: "boolean" } } }).values;
  for (const [path, text] of await generate(scratch)) {
    const file = join(checkout, path);
    if (existsSync(file) && readFileSync(file, "utf8") === text) continue;
    if (check) {
      console.error(`${path} is out of date. Run \`bun run reference\` and commit the result.`);
      process.exitCode = 1;
    } else {
      writeFileSync(file, text);
      console.log(`Wrote ${path}.`);
    }
  }
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

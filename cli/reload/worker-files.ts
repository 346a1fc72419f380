import { existsSync } from "node:fs";
import { SCRIPT } from "../launch/entry";
import type { ModuleGraph } from "./module-graph";

/** The files that run in Workers. Those load outside the plugin's sight, so their imports are read from the source. */
export class WorkerFiles {
  /** For each file, the modules that have started a Worker which runs it. */
  private readonly starters = new Map<string, Set<string>>();

  constructor(
    private readonly modules: ModuleGraph,
    private readonly onFile: (file: string) => void,
  ) {}

  add(script: string, starter: string): void {
    const files = new Set([script]);
    for (const file of files) {
      if (!this.modules.isAppFile(file)) continue;
      this.onFile(file);
      this.starters.set(file, (this.starters.get(file) ?? new Set()).add(starter));
      if (!SCRIPT.test(file) || !existsSync(file)) continue;
      for (const { path: specifier } of this.modules.importsOnDisk(file) ?? []) {
        files.add(this.modules.resolve({ importer: file, specifier }) ?? file);
      }
    }
  }

  startersOf(file: string): string[] {
    return [...(this.starters.get(file) ?? [])];
  }
}

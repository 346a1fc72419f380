import { cpSync } from "node:fs";
import { ensureAddon, type NativeFiles, prebuiltPackage } from "../../core/tooling";
import { gatherNativeFiles } from "./libraries";

/** Gives the app's folder the addon and the Qt that `edifice run` uses here, with their licences. */
export async function copyNativeFiles(out: string): Promise<NativeFiles> {
  const prebuilt = prebuiltPackage();
  if (!prebuilt) return gatherNativeFiles(ensureAddon(), out);
  cpSync(prebuilt.folder, out, { recursive: true, dereference: true });
  return prebuilt;
}

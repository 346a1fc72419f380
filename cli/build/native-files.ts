import { cpSync } from "node:fs";
import {
  ensureAddon,
  findPlatformPackage,
  HOST_TARGET,
  type NativeFiles,
  type PlatformPackage,
  prebuiltPackage,
} from "../../core/tooling";
import { CliError } from "../errors/cli-error";
import { gatherNativeFiles } from "./libraries";

/** Nothing can be compiled here for another system. */
function packageForOther(target: string): PlatformPackage {
  const found = findPlatformPackage(target);
  if (typeof found !== "string") return found;
  const advice = "It is a package of Edifice's release. Add it with `bun add --os=linux --os=win32 --cpu=x64 PACKAGE`.";
  throw new CliError(`A build for ${target} needs Edifice's prebuilt Qt layer, but ${found}.\n${advice}`);
}

/** Gives the app's folder the addon and Qt, with their licences. For this system, they are those of `edifice run`. */
export async function copyNativeFiles(out: string, target: string): Promise<NativeFiles> {
  const prebuilt = target === HOST_TARGET ? prebuiltPackage() : packageForOther(target);
  if (!prebuilt) return gatherNativeFiles(ensureAddon(), out);
  cpSync(prebuilt.folder, out, { recursive: true, dereference: true });
  return prebuilt;
}

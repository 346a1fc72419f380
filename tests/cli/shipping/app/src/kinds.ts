// Each function uses one kind of package or file that a bundle alone does not carry.
import { join } from "node:path";
import { initWasm, Resvg } from "@resvg/resvg-wasm";
import resvgWasm from "@resvg/resvg-wasm/index_bg.wasm";
import dayjs from "dayjs";
import { runSubprocess } from "edifice";
import figlet from "figlet";
import sharp from "sharp";
import { LuaFactory } from "wasmoon";
import icon from "../icon.svg" with { type: "file" };
import legacy from "./legacy.cjs";
import { visits } from "./visits";
import db from "./words.db" with { type: "sqlite" };
import query from "./words.sql" with { type: "text" };

/** Hides a text from the build. */
export const computed = (text: string) => [...text].join("");

export const picture = await sharp(icon).resize(96).png().toBuffer();
export const banner = figlet.textSync("Shipped", "Small");

export const kinds = {
  nativeAddon: async () => (await sharp(picture).metadata()).width,
  ownDataFiles: () => figlet.textSync("I", "Banner").split("\n")[0].trim(),
  ownWebAssembly: async () => (await new LuaFactory().createEngine()).doString("return 6 * 7"),
  async importedWebAssembly() {
    await initWasm(Bun.file(resvgWasm).arrayBuffer());
    return new Resvg(await Bun.file(icon).text()).render().width;
  },
  async worker() {
    const worker = new Worker(new URL("./worker.ts", import.meta.url));
    const { promise, resolve, reject } = Promise.withResolvers();
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) => reject(new Error(message));
    return promise.finally(() => worker.terminate());
  },
  subprocess: () => runSubprocess(join(import.meta.dir, "thumbnail.ts"), icon),
  scriptAsText: async () => (await Bun.file(join(import.meta.dir, "snippet.js")).text()).trim(),
  async computedImport() {
    await import(`./pages/${computed("home")}`);
    return visits;
  },
  async computedImportFromPackage() {
    await import(`dayjs/locale/${computed("fr")}.js`);
    return dayjs("2020-08-15").locale("fr").format("MMMM");
  },
  resolvedFile: async () => (await Bun.file(require.resolve("dayjs/package.json")).json()).name,
  commonJs: () => legacy.query === query.trim(),
  async database() {
    const { default: late } = await import("./words.db", { with: { type: "sqlite" } });
    late.run("insert or ignore into words values ('written')");
    return db.query(query).values().flat();
  },
};

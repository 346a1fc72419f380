// The program that runSubprocess starts.
import { resolve } from "node:path";
import { send } from "./channel";
import { packError } from "./errors";
import { createInbox } from "./inbox";

function sendError(thrown: unknown): void {
  send({ error: packError(thrown) });
}

process.on("disconnect", () => process.exit(1));
process.on("uncaughtException", sendError);
process.on("unhandledRejection", sendError);
process.on("message", async ({ args }: { args: unknown }) => {
  const module = resolve(process.argv[2] as string);
  const work = (await import(module)).default;
  if (typeof work !== "function") throw new Error(`${module} must export a function as its default.`);
  send({ result: await work(args, (progress: unknown) => send({ progress }), createInbox()) });
});

import { type AnyElysia, Elysia } from "elysia";
import type { AttachedApp } from "../../core/tooling";
import { PROOF, PROOF_HEADER } from "../agent/registry";
import { entryAsJson } from "../describe/entries";
import { nodeAsJson } from "../describe/node";
import { storesAsJson } from "../describe/stores";
import { nestedTree } from "../describe/tree";
import { exportSession } from "../history/export-session";
import type { Inspection } from "../inspection";
import { MESSAGE_BYTES } from "../limits";
import { screenshotOf } from "../qt/pictures";
import { RequestError } from "./request-error";
import { checked, MUTE, STATE, TRAVEL, toInput } from "./schemas";

const ITEMS_IN_A_LISTED_ENTRY = 10;
const ITEMS_IN_A_WHOLE_ENTRY = 500;

/** Reads a body to its end, so that the sender gets the answer, but keeps none of one that is over the limit. */
async function readBody({ body }: Request, limit: number): Promise<{ size: number; bytes: Buffer }> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body ?? []) {
    size += chunk.length;
    if (size > limit) chunks.length = 0;
    else chunks.push(chunk);
  }
  return { size, bytes: Buffer.concat(chunks) };
}

/** Whatever its content type says, since curl calls everything a form. */
async function readJson(request: Request): Promise<unknown> {
  const { size, bytes } = await readBody(request, MESSAGE_BYTES);
  if (size > MESSAGE_BYTES) throw new RequestError(413, `The body is over the limit of ${MESSAGE_BYTES / 2 ** 20} MB.`);
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    throw new RequestError(400, "The body is not JSON.");
  }
}

async function readSession(request: Request, { sessions }: AttachedApp): Promise<Buffer> {
  const { size, bytes } = await readBody(request, sessions.maxBytes);
  try {
    sessions.checkSize(size);
  } catch (error) {
    throw new RequestError(413, (error as Error).message);
  }
  return bytes;
}

function idOf(text: string | undefined): number {
  if (/^\d{1,15}$/.test(text ?? "")) return Number(text);
  throw new RequestError(404, "An id is a whole number, from /api/tree or /api/history.");
}

const ifAny = (list: string[]): string[] | undefined => (list.length > 0 ? list : undefined);

const typed = (body: string | Uint8Array, type: string): Response =>
  new Response(body as string | Uint8Array<ArrayBuffer>, { headers: { "content-type": type } });

/** The routes for scripts. One that changes something answers with the status. */
export function apiRoutes(inspection: Inspection): AnyElysia {
  const { app, history } = inspection;
  const action = (act: (body: unknown, params: Record<string, string>) => unknown) => {
    return async ({ request, params }: { request: Request; params: Record<string, string> }): Promise<object> => {
      await act(await readJson(request), params);
      return inspection.status();
    };
  };
  const setState = action((body, { id }) => {
    const { hook, value } = checked(STATE, body);
    inspection.setState(idOf(id), hook, () => value);
  });
  const mute = action((body) => {
    const { component, muted } = checked(MUTE, body);
    inspection.mute(component, muted);
  });
  const input = action((body) => inspection.input(toInput(body)));
  const travel = action((body) => inspection.travel(checked(TRAVEL, body).to));
  const resume = (): object => {
    const notSetBack = ifAny(inspection.resume());
    return { ...inspection.status(), notSetBack };
  };
  const importSession = async ({ request }: { request: Request }): Promise<object> => {
    const session = app.sessions.parse(await readSession(request, app));
    const notSetBack = ifAny(inspection.importSession(session));
    return { entries: history.entries.length, unsaved: session.unsaved, notSetBack };
  };
  const answerAgent = async ({ request, params }: { request: Request; params: { tool: string } }): Promise<object> => {
    const body = await readJson(request);
    return (await import("../agent")).answer(inspection, params.tool, body, request.signal);
  };

  return (
    new Elysia({ prefix: "/api", aot: false })
      // Any value stops Elysia's own parsers, which would read a body of any size. Without `aot`, "none" does not.
      .onParse(() => "unread")
      .get("/status", () => inspection.status())
      .get("/tree", () => Response.json(nestedTree(app, app.top)))
      .get("/nodes/:id", ({ params }) => {
        // Geometry is right only once Qt has laid out the last commit.
        app.widgets.update();
        return Response.json(nodeAsJson(app, ...inspection.shownNode(idOf(params.id)), history));
      })
      .post("/nodes/:id/state", setState)
      .post("/input", input)
      .get("/screenshot", ({ query }) => {
        const node = query.node === undefined ? undefined : inspection.shownNode(idOf(query.node))[0];
        return typed(screenshotOf(app, node, query.overlays !== undefined), "image/png");
      })
      .get("/history", () => {
        const entries = history.entries.map((entry) => entryAsJson(entry, ITEMS_IN_A_LISTED_ENTRY));
        return Response.json({ entries, ...inspection.status() });
      })
      .get("/history/:id", ({ params }) => entryAsJson(inspection.entry(idOf(params.id)), ITEMS_IN_A_WHOLE_ENTRY))
      .get("/stores", () => ({ stores: storesAsJson(inspection.stores), notSetBack: inspection.notSetBack() }))
      .post("/travel", travel)
      .post("/resume", resume)
      .post("/mute", mute)
      .get("/errors", () => ({ errors: inspection.errors, loadError: inspection.loadError }))
      .get("/session", () => typed(exportSession(app, history), "application/json"))
      .put("/session", importSession)
      .get("/agent", () => new Response(null, { status: 204, headers: { [PROOF_HEADER]: PROOF } }))
      .post("/agent/:tool", answerAgent)
      .get("/test", () => typed(inspection.recorder.testSource(), "text/plain; charset=utf-8"))
  );
}

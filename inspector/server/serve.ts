import { Elysia } from "elysia";
import type { Inspection } from "../inspection";
import { MESSAGE_BYTES, PAGES, UNREAD_BYTES } from "../limits";
import { pageResponse } from "./bundle";
import { refusalOf } from "./guard";
import { PageLink } from "./page-link";
import { RequestError, toRequestError } from "./request-error";
import { apiRoutes } from "./routes";

const DEFAULT_PORT = 4747;
const PORTS_TO_TRY = 50;
/** Bun counts the wait for an answer as idle, and typing a long text takes a while. This is its maximum. */
const LONGEST_REQUEST_SECONDS = 255;

const HEADERS = { "cache-control": "no-store", "referrer-policy": "no-referrer", "x-content-type-options": "nosniff" };

export interface Server {
  port: number;
  /** Every route that it answers, for the report of the public API. */
  routes: readonly { method: string; path: string }[];
  stop(): void;
}

function answerTo(error: unknown): Response {
  const { status, message } = toRequestError(error);
  return Response.json({ error: message }, { status, headers: HEADERS });
}

function listen(inspection: Inspection, token: string, wantedPort: number): Server {
  const links = new Map<string, PageLink>();
  const websocket = {
    maxPayloadLength: MESSAGE_BYTES,
    backpressureLimit: UNREAD_BYTES,
    closeOnBackpressureLimit: true,
    perMessageDeflate: false,
  };
  let port = wantedPort;
  const app = new Elysia({ aot: false, websocket })
    .headers(HEADERS)
    .onRequest(({ request }) => {
      const refusal = refusalOf(request, token, port);
      return refusal && answerTo(refusal);
    })
    .onError(({ code, error }) =>
      answerTo(code === "NOT_FOUND" ? new RequestError(404, "There is no such route.") : error),
    )
    .get("/", pageResponse)
    .ws("/ws", {
      open(socket) {
        if (links.size >= PAGES) socket.close(1013, `No more than ${PAGES} pages can be open.`);
        else links.set(socket.id, new PageLink(inspection, (message) => socket.raw.send(JSON.stringify(message))));
      },
      message: (socket, message) => void links.get(socket.id)?.receive(message),
      close(socket) {
        links.get(socket.id)?.close();
        links.delete(socket.id);
      },
    })
    .use(apiRoutes(inspection));
  const exitListeners = process.listeners("beforeExit");
  // Elysia would otherwise share a port that another app's inspector has.
  const address = { hostname: "127.0.0.1", port, reusePort: false };
  app.listen({
    ...address,
    development: false,
    idleTimeout: LONGEST_REQUEST_SECONDS,
    maxRequestBodySize: 4 * inspection.app.sessions.maxBytes,
  });
  // It also leaves a listener on the process, which would hold this app and its history for good.
  for (const listener of process.listeners("beforeExit")) {
    if (!exitListeners.includes(listener)) process.off("beforeExit", listener);
  }
  port = app.server?.port ?? port;
  return {
    port,
    routes: app.routes,
    stop(): void {
      for (const link of links.values()) link.close();
      void app.server?.stop(true);
      app.server = null;
    },
  };
}

/** Starts the server on loopback. With no port given, it takes the default one or the next that is free. */
export function serve(inspection: Inspection, token: string, port: number | undefined): Server {
  if (port !== undefined && !(Number.isInteger(port) && port >= 0 && port <= 65_535)) {
    throw new Error(`The inspector's port must be a whole number from 0 to 65535, and is ${port}.`);
  }
  const ports = port === undefined ? [...Array.from({ length: PORTS_TO_TRY }, (_, i) => DEFAULT_PORT + i), 0] : [port];
  let code: unknown;
  for (const candidate of ports) {
    try {
      return listen(inspection, token, candidate);
    } catch (error) {
      code = (error as { code?: unknown }).code;
      if (code !== "EADDRINUSE" && code !== "EACCES") throw error;
    }
  }
  const trouble = code === "EACCES" ? "may not be used by this user" : "is taken";
  throw new Error(`Port ${port} ${trouble}. Give the inspector another, or 0 for any that is free.`);
}

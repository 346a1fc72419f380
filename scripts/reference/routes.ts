// Reads the inspector's routes from its real server, which runs for a moment on a free port.
import { randomUUID } from "node:crypto";
import { startQt } from "../../core/qt/addon";
import { createApp } from "../../core/qt/app";
import { attach } from "../../core/tooling";
import { Inspection } from "../../inspector/inspection";
import { serve } from "../../inspector/server/serve";
import { compareText } from "./print";

/** Each route as its method and its path. The method of a WebSocket is "WS". */
export function readRoutes(): string[] {
  startQt({ headless: true });
  const inspection = new Inspection(attach(createApp(null)));
  const server = serve(inspection, randomUUID(), 0);
  server.stop();
  inspection.stop();
  return server.routes
    .toSorted((a, b) => compareText(a.path, b.path) || compareText(a.method, b.method))
    .map(({ method, path }) => `${method} ${path}`);
}

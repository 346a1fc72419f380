import { randomBytes } from "node:crypto";
import type { App } from "../core";
import { attach } from "../core/tooling";
import { Inspection } from "./inspection";
import type { LoadError } from "./protocol";
import { serve } from "./server/serve";

export type { LoadError };

/** Options of `attachInspector`. */
export interface InspectorOptions {
  /** The port to listen on. `0` picks any free port. @default 4747, or the next free port */
  port?: number;
  /** The app's name on the inspector's page. @default the name of the root component */
  name?: string;
}

/** A running inspector. */
export interface Inspector {
  /** The address of the inspector's page, including the token. */
  readonly url: string;
  /** The port that the inspector listens on. */
  readonly port: number;
  /** The secret that every request needs. A script sends it as `Authorization: Bearer TOKEN`. */
  readonly token: string;
  /**
   * Returns the app to its present state, discards the history and closes the port. It is called automatically when the
   * app stops.
   */
  stop(): void;
  /** Shows on the page that the app's code failed to load. Pass `null` to clear the error. */
  showError(error: LoadError | null): void;
}

/**
 * Adds the inspector to an app that you start from code. It records the app's history, and serves the inspector's page
 * and HTTP routes on 127.0.0.1. Call it before `app.start()` so that the history includes the first render. It throws
 * if the port that you ask for is taken.
 */
export function attachInspector(app: App, options: InspectorOptions = {}): Inspector {
  const inspection = new Inspection(attach(app), options.name);
  const token = randomBytes(24).toString("hex");
  let server: ReturnType<typeof serve> | undefined;
  const stop = (): void => {
    server?.stop();
    server = undefined;
    inspection.stop();
  };
  try {
    server = serve(inspection, token, options.port);
  } catch (error) {
    stop();
    throw error;
  }
  void inspection.app.stopped.then(stop, stop);
  const { port } = server;
  return {
    url: `http://localhost:${port}/?token=${token}`,
    port,
    token,
    stop,
    showError: (error) => inspection.showError(error),
  };
}

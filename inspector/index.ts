import { randomBytes } from "node:crypto";
import type { App } from "../core";
import { attach } from "../core/tooling";
import { Inspection } from "./inspection";
import type { LoadError } from "./protocol";
import { serve } from "./server/serve";

export type { LoadError };

/** Options of `attachInspector`. */
export interface InspectorOptions {
  /** 0 picks a free one. Left out, it is 4747 or the next that is free. */
  port?: number;
  /** What the page calls the app. @default the name of the root component */
  name?: string;
}

/** A running inspector. */
export interface Inspector {
  /** The page's address, with the token. */
  readonly url: string;
  readonly port: number;
  /** Scripts send it as `Authorization: Bearer TOKEN`. */
  readonly token: string;
  /** Returns the app to the present, forgets its history and closes the port. The app's own stop calls it. */
  stop(): void;
  /** Shows an error in loading the app's code on the page, or with `null` takes it away. */
  showError(error: LoadError | null): void;
}

/**
 * Records an app's history, and serves the inspector's page and routes on 127.0.0.1. Call it before `app.start()`
 * for a history that starts with the mount. Throws if the given port is taken.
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

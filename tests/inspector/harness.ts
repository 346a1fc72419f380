import { type Children, createApp } from "edifice";
import { attachInspector } from "edifice/inspector";
import { native } from "../../core/qt/addon";
import { rootOf } from "../../core/qt/app";
import { settle } from "../../core/qt/input";
import { textOfWidget, windowsOf } from "../../core/qt/probe";
import type { ServerMessage, View } from "../../inspector/protocol";
import { InspectorClient, until } from "../support/cli";

const leftovers: (() => unknown)[] = [];

/** Stops every app and socket of this file. For `afterEach`. */
export async function stopAll() {
  for (const stop of leftovers.splice(0).reverse()) await stop();
}

export interface Entry {
  id: number;
  duration: number;
  cause: { kind: string; name?: string; target?: string };
  changes: { component: string; name: string; before: unknown; after: unknown }[];
  rendered: { name: string; why: string[] }[];
}

class Client extends InspectorClient {
  history() {
    return this.json<{ entries: Entry[]; current: number | null; dropped: number; bytes: number }>("/api/history");
  }

  async ids() {
    return (await this.history()).entries.map(({ id }) => id);
  }

  travel(to: number | null | undefined) {
    return this.json("/api/travel", "POST", { to });
  }

  /** The status and the message with which a request is refused. */
  async refusal(path: string, method?: string, body?: unknown) {
    const response = await this.fetch(path, method, body);
    return `${response.status} ${((await response.json()) as { error: string }).error}`;
  }

  async exported() {
    return (await this.fetch("/api/session")).text();
  }

  importSession(body: string | Uint8Array) {
    return fetch(`${this.origin}/api/session?token=${this.token}`, { method: "PUT", body });
  }
}

export const clientOf = ({ url }: { url: string }) => new Client(url);

/** Starts an app in this process, with an inspector on a free port. */
export async function inspect(element: Children) {
  const errors: string[] = [];
  const app = createApp(element, { onError: (error) => errors.push(error.message) });
  const inspector = attachInspector(app, { port: 0 });
  const stopped = app.start();
  const stop = () => {
    app.stop();
    return stopped;
  };
  leftovers.push(stop);
  await settle();
  const root = rootOf(app);
  const describe = (id: number): unknown => {
    const facts = [native.className(id), textOfWidget(id), native.get(id, "enabled"), native.rectInWindow(id)];
    const checked = native.inherits(id, "QAbstractButton") && native.get(id, "checked");
    return [...facts, checked, native.childElements(id).map(describe)];
  };
  /** The windows as Qt has them, which owes nothing to the reconciler's nodes. */
  const widgets = () => windowsOf(root).map(({ id }) => describe(id));
  return { root, inspector, api: clientOf(inspector), errors, widgets, stop };
}

/** Speaks to an inspector as its page does. One that `stalls` acknowledges nothing. */
export async function connect({ port, token }: { port: number; token: string }, { stalls = false } = {}) {
  const socket = new WebSocket(`ws://127.0.0.1:${port}/ws?token=${token}`);
  const messages: ServerMessage[] = [];
  const send = (message: unknown) => socket.send(JSON.stringify(message));
  const closed = new Promise<CloseEvent>((resolve) => socket.addEventListener("close", resolve));
  socket.onmessage = ({ data }) => {
    const message: ServerMessage = JSON.parse(data);
    messages.push(message);
    if (!stalls && (message.type === "update" || message.type === "pictures"))
      send({ type: "ack", channel: message.type });
  };
  leftovers.push(() => socket.close());
  await until(() => socket.readyState !== WebSocket.CONNECTING);
  const of = <Type extends ServerMessage["type"]>(type: Type) =>
    messages.filter((message) => message.type === type) as Extract<ServerMessage, { type: Type }>[];
  let lastId = 0;
  const ask = (command: object) => {
    const id = ++lastId;
    send({ ...command, id });
    return until(() => of("reply").find((reply) => reply.id === id));
  };
  const look = (view: Partial<View>) =>
    ask({ type: "view", view: { selected: null, hovered: null, open: {}, entry: null, pictures: false, ...view } });
  return { socket, messages, closed, send, of, ask, look };
}

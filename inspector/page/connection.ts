import type { Channel, Command, PageMessage, Results, ServerMessage, View } from "../protocol";
import { currentId, focusedEntry } from "./entries";
import { applyUpdate, complain, select, set, state, subscribe } from "./store";

const token = new URLSearchParams(location.search).get("token") ?? "";
const LONGEST_RETRY_MS = 3000;
const TRY_AGAIN_LATER = 1013;

let socket: WebSocket | undefined;
let lastId = 0;
let sentView = "";
let retryMs = 200;
const replies = new Map<number, PromiseWithResolvers<unknown>>();

function post(message: PageMessage): void {
  if (socket?.readyState === WebSocket.OPEN) socket.send(JSON.stringify(message));
}

/** Sends a command. It rejects with the server's reason for refusing. */
export function ask<C extends Command>(
  command: C,
): Promise<C["type"] extends keyof Results ? Results[C["type"]] : null> {
  if (socket?.readyState !== WebSocket.OPEN) return Promise.reject(new Error("The app is not connected."));
  const reply = Promise.withResolvers<unknown>();
  replies.set(++lastId, reply);
  post({ ...command, id: lastId });
  return reply.promise as never;
}

export function request(path: string, init: RequestInit = {}): Promise<Response> {
  return fetch(path, { ...init, headers: { authorization: `Bearer ${token}` } });
}

function sendView(): void {
  const { selected, hovered, open, visible } = state;
  const focused = focusedEntry();
  const follows = focused === state.entries.at(-1) && state.chosenEntry === null && currentId() === null;
  const isFiltered = state.filter !== "" || state.status.muted.length > 0;
  const entry = follows && !isFiltered ? null : (focused?.id ?? null);
  const view: View = { selected, hovered, open, entry, pictures: visible };
  if (JSON.stringify(view) === sentView || socket?.readyState !== WebSocket.OPEN) return;
  sentView = JSON.stringify(view);
  post({ type: "view", view });
}

/** A hidden tab gets no frames, so it asks for nothing more until it is seen again. */
function acknowledge(channel: Channel): void {
  const sender = socket;
  requestAnimationFrame(() => sender === socket && post({ type: "ack", channel }));
}

function receive(message: ServerMessage): void {
  switch (message.type) {
    case "hello":
      retryMs = 200;
      sentView = "";
      document.title = `${message.name} · Edifice`;
      set({ hello: message, connection: "open", tree: { top: 0, rows: new Map() }, entries: [], destination: null });
      return;
    case "update": {
      const { type, ...update } = message;
      applyUpdate(update);
      acknowledge(type);
      return;
    }
    case "pictures": {
      const lastOf = (id: number): string | undefined => state.pictures.find(({ window }) => window === id)?.png;
      set({
        pictures: message.pictures.map((picture) => ({ ...picture, png: picture.png ?? lastOf(picture.window) })),
      });
      acknowledge(message.type);
      return;
    }
    case "picked":
      select(message.node);
      return;
    case "reply": {
      const reply = replies.get(message.id ?? 0);
      replies.delete(message.id ?? 0);
      if (message.error === undefined) reply?.resolve(message.result);
      else reply?.reject(new Error(message.error));
    }
  }
}

async function reconnect({ code, reason }: CloseEvent): Promise<void> {
  if (code === TRY_AGAIN_LATER) complain(new Error(reason));
  for (const reply of replies.values()) reply.reject(new Error("The connection to the app was lost."));
  replies.clear();
  set({ connection: "lost", playing: false });
  // A WebSocket does not say why it was refused.
  const answer = await request("/api/status").catch(() => undefined);
  if (answer?.status === 401) {
    set({ connection: "expired" });
    return;
  }
  setTimeout(open, retryMs);
  retryMs = Math.min(retryMs * 2, LONGEST_RETRY_MS);
}

function open(): void {
  socket = new WebSocket(`ws://${location.host}/ws?token=${encodeURIComponent(token)}`);
  socket.onmessage = ({ data }) => receive(JSON.parse(data));
  socket.onclose = reconnect;
}

export function connect(): void {
  subscribe(sendView);
  document.addEventListener("visibilitychange", () => set({ visible: !document.hidden }));
  open();
}

import dgram from "node:dgram";
import http from "node:http";
import net from "node:net";
import {
  emitterResource,
  eventTargetResource,
  type Open,
  type Resource,
  silence,
  type Tracker,
  track,
} from "./resource";

type Options = Partial<Record<"port" | "unix" | "path", unknown>>;

function addressOf(protocol: "TCP" | "UDP", where: unknown): string | undefined {
  const { port, unix, path }: Options = typeof where === "object" && where !== null ? where : { port: where };
  const place = unix ?? path ?? port;
  if (Number(place) > 0) return `${protocol} port ${Number(place)}`;
  return typeof place === "string" && Number.isNaN(Number(place)) ? place : undefined;
}

/** Makes an object that has been closed for good stand for the one that was opened in its place. */
function forward(closed: object, opened: object): void {
  for (const key of Object.getOwnPropertyNames(Object.getPrototypeOf(opened))) {
    const get = (): unknown => {
      const value = Reflect.get(opened, key);
      return typeof value === "function" ? value.bind(opened) : value;
    };
    if (key !== "constructor") Reflect.defineProperty(closed, key, { get, configurable: true });
  }
}

function bunServer(server: { stop(force: boolean): unknown }, call: { args: unknown[]; open: Open<object> }): Resource {
  return {
    handle: () => server,
    isOpen: () => true,
    close: () => void server.stop(true),
    reopen: () => forward(server, call.open(call.args)),
  };
}

/** A socket that Bun gives as a promise. It is closed at once if it is there already, since its port may be needed. */
function bunSocket<Socket>(
  promise: Promise<Socket>,
  isOpen: (socket: Socket) => boolean,
  close: (socket: Socket) => void,
): Resource {
  const isThere = (): boolean => Bun.peek.status(promise) === "fulfilled";
  const socket = (): Socket => Bun.peek(promise) as Socket;
  return {
    handle: socket,
    isOpen: () => (isThere() ? isOpen(socket()) : Bun.peek.status(promise) === "pending"),
    close: () => (isThere() ? close(socket()) : void promise.then(close, () => {})),
  };
}

function nodeServer(server: net.Server, call: { args: unknown[]; open: Open<unknown> }): Resource {
  const connections = new Set<net.Socket>();
  server.on("connection", (socket) => connections.add(socket.once("close", () => connections.delete(socket))));
  let restoreEvents = (): void => {};
  return {
    handle: () => server,
    isOpen: () => true,
    close: () => {
      restoreEvents = silence(server);
      if (server instanceof http.Server) server.closeAllConnections();
      server.close();
      for (const socket of connections) socket.destroy();
    },
    reopen: () => {
      server.once("listening", restoreEvents);
      call.open(call.args.filter((each) => typeof each !== "function"));
    },
  };
}

/** Tracks servers and sockets, Bun's and Node's. */
export function trackNetwork(tracker: Tracker): void {
  const server = ([where]: unknown[]) => ({ kind: "server", address: addressOf("TCP", where) });
  const udpSocket = ([where]: unknown[]) => ({ kind: "UDP socket", address: addressOf("UDP", where) });
  const connection = () => ({ kind: "connection" });
  const withDefaultPort = ([options]: unknown[]) => {
    const { BUN_PORT, PORT, NODE_PORT } = process.env;
    const { port = BUN_PORT ?? PORT ?? NODE_PORT ?? 3000, unix }: Options = Object(options);
    return server([{ port, unix }]);
  };

  track(tracker, [Bun, "serve"], withDefaultPort, bunServer);
  track(tracker, [Bun, "listen"], server, bunServer);
  track<Promise<Bun.Socket>>(tracker, [Bun, "connect"], connection, (promise) =>
    bunSocket(
      promise,
      (socket) => socket.readyState > 0,
      (socket) => {
        socket.reload({ socket: { data() {} } });
        socket.end();
      },
    ),
  );
  track<Promise<Bun.udp.Socket<"buffer">>>(tracker, [Bun, "udpSocket"], udpSocket, (promise, { args, open }) => ({
    ...bunSocket(
      promise,
      (socket) => !socket.closed,
      (socket) => socket.close(),
    ),
    reopen: async () => forward(await promise, await open(args)),
  }));
  track<WebSocket>(tracker, [globalThis, "WebSocket"], connection, (socket) =>
    eventTargetResource(socket, () => socket.close()),
  );

  for (const { prototype } of [net.Server, http.Server]) {
    if (!Object.hasOwn(prototype, "listen")) continue;
    track<unknown, net.Server>(tracker, [prototype, "listen"], server, (_, call) => nodeServer(call.self, call));
  }
  track<unknown, net.Socket>(tracker, [net.Socket.prototype, "connect"], connection, (_, { self }) =>
    emitterResource(self, "close", () => self.destroy()),
  );
  track<unknown, dgram.Socket>(tracker, [dgram.Socket.prototype, "bind"], udpSocket, (_, { self }) =>
    emitterResource(self, "close", () => self.close()),
  );
}

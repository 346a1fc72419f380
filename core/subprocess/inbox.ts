import { FrameReader, INBOX_FD } from "./frames";

/**
 * The messages that the app has sent to a subprocess with `send`, in order. It is the third argument of the function
 * that the subprocess runs. `for await (const message of inbox)` handles each message as it comes.
 */
export interface Inbox<Message = unknown> extends AsyncIterable<Message> {
  /** Waits for the next message. */
  receive(): Promise<Message>;
  /** Returns the messages that have arrived, which may be none. It does not wait, so it also works in a busy loop. */
  poll(): Message[];
}

// Work in a busy loop gives the event loop no turn, so a thread does the reading, and a port holds what it has read.
const READER = `
const { readSync } = require("node:fs");
const { workerData: port } = require("node:worker_threads");
const buffer = new Uint8Array(1 << 16);
for (let size; (size = readSync(${INBOX_FD}, buffer)) > 0; ) port.postMessage(buffer.slice(0, size));`;

/** In the child. Work that never looks at its inbox pays nothing for it. */
export function createInbox(): Inbox {
  const frames = new FrameReader<unknown>();
  const arrived: unknown[] = [];
  const receivers: ((message: unknown) => void)[] = [];
  let readPort: (() => void) | undefined;

  const take = (chunk: Uint8Array): void => {
    for (const message of frames.read(chunk)) {
      const receiver = receivers.shift();
      if (receiver) receiver(message);
      else arrived.push(message);
    }
  };
  const open = (): (() => void) => {
    const { MessageChannel, receiveMessageOnPort, Worker } = process.getBuiltinModule("node:worker_threads");
    const { port1, port2 } = new MessageChannel();
    new Worker(READER, { eval: true, workerData: port2, transferList: [port2] });
    port1.on("message", take);
    return () => {
      for (let next = receiveMessageOnPort(port1); next; next = receiveMessageOnPort(port1)) take(next.message);
    };
  };
  const inbox: Inbox = {
    receive() {
      readPort ??= open();
      return arrived.length > 0 ? Promise.resolve(arrived.shift()) : new Promise((resolve) => receivers.push(resolve));
    },
    poll() {
      readPort ??= open();
      readPort();
      return arrived.splice(0);
    },
    async *[Symbol.asyncIterator]() {
      while (true) yield await inbox.receive();
    },
  };
  return inbox;
}

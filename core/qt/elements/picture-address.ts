// Fetches pictures from http, https and blob addresses, each once for all the elements that show it.
import { toError } from "../../reconciler/errors";
import type { PictureFile } from "../addon/types";
import { checkSize, fileOfBytes } from "./picture-source";

/** What came of fetching an address. */
type Answer = PictureFile | Error;

interface Download {
  readonly listeners: Set<(answer: Answer) => void>;
  readonly controller: AbortController;
}

const MAX_CACHE_BYTES = 64 * 2 ** 20;
/** Counted for each entry, so that tiny pictures and failures cannot pile up either. */
const ENTRY_BYTES = 4096;

const downloads = new Map<string, Download>();
/** The least recently used comes first. */
const answers = new Map<string, Answer>();
let cachedBytes = 0;

function costOf(address: string, answer: Answer): number {
  return ENTRY_BYTES + address.length + (answer instanceof Error ? 0 : (answer.bytes?.length ?? 0));
}

function forgetAnswer(address: string): void {
  const answer = answers.get(address);
  if (answer) cachedBytes -= costOf(address, answer);
  answers.delete(address);
}

function remember(address: string, answer: Answer): void {
  forgetAnswer(address);
  if (costOf(address, answer) > MAX_CACHE_BYTES) return;
  answers.set(address, answer);
  cachedBytes += costOf(address, answer);
  for (const oldest of answers.keys()) {
    if (cachedBytes <= MAX_CACHE_BYTES) break;
    forgetAnswer(oldest);
  }
}

/** The last answer from this address, if it is still in the cache. */
export function knownAnswer(address: string): Answer | undefined {
  const answer = answers.get(address);
  if (answer) remember(address, answer);
  return answer;
}

/** Notes that an answer was no picture. A server may send a login form now, and the picture when it is next asked. */
export function rejectAnswer(address: string, reason: string): void {
  remember(address, new Error(reason));
}

async function readBody({ ok, status, statusText, headers, body }: Response): Promise<PictureFile> {
  if (!ok) throw new Error(`the server answered ${status} ${statusText}`.trimEnd());
  checkSize(Number(headers.get("content-length")));
  const chunks: Uint8Array[] = [];
  let length = 0;
  // A server need not say how much it sends, and may never stop.
  for await (const chunk of body ?? []) {
    length += chunk.length;
    checkSize(length);
    chunks.push(chunk);
  }
  return fileOfBytes(Buffer.concat(chunks));
}

function explain(address: string, thrown: unknown): Error {
  const { code, message } = toError(thrown) as NodeJS.ErrnoException;
  if (code === "ConnectionRefused" || code === "ECONNREFUSED") return new Error("the connection was refused");
  const isGone = code !== undefined && /^blob:/i.test(address);
  return new Error(isGone ? "the blob does not exist, or was revoked" : message.replace(/\.$/, ""));
}

async function download(address: string, { listeners, controller }: Download): Promise<void> {
  let answer: Answer;
  try {
    answer = await readBody(await fetch(address, { signal: controller.signal }));
  } catch (error) {
    answer = explain(address, error);
  }
  if (controller.signal.aborted) return;
  // This closes the connection of a body that was not read to its end.
  controller.abort();
  downloads.delete(address);
  remember(address, answer);
  for (const listener of listeners) listener(answer);
}

/** Fetches an address, or joins the download that is under way. Returns the undo, after which no answer comes. */
export function fetchPicture(address: string, listener: (answer: Answer) => void): () => void {
  const known = downloads.get(address);
  const current = known ?? { listeners: new Set(), controller: new AbortController() };
  current.listeners.add(listener);
  if (!known) {
    downloads.set(address, current);
    void download(address, current);
  }
  return () => {
    current.listeners.delete(listener);
    // Another element may take the address over in the same commit.
    queueMicrotask(() => {
      if (current.listeners.size > 0 || downloads.get(address) !== current) return;
      downloads.delete(address);
      current.controller.abort();
    });
  };
}

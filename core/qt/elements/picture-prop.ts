// Loads the source that a prop names, shows it, and tells the app how that went.
import { isEqual } from "../../reconciler/equality";
import { toError } from "../../reconciler/errors";
import type { PictureFile, Size } from "../addon/types";
import type { Instance } from "../instance";
import { defineMemory } from "../memory";
import { fetchPicture, knownAnswer, rejectAnswer } from "./picture-address";
import { explainFailure } from "./picture-formats";
import { addressOf, type Content, type ImageSource, nameOf, readSource } from "./picture-source";

/** One prop that takes a picture. An element has at most one. */
export interface PictureProp {
  readonly name: string;
  /** Gives the content to the widget, or with none takes the picture away. Returns the picture's natural size. */
  show(instance: Instance, content?: Content): Size | undefined;
  /** Turns a value that only this prop takes into a source. */
  toSource?(value: ImageSource): ImageSource;
}

interface PictureMemory {
  /** Set while the source is an address. */
  address?: string;
  stopFetching?: () => void;
  /** The file that the widget has. */
  shown?: { key: string; size: Size | undefined };
  /** A file that proved damaged after its header. It is not tried again, which would fire both handlers anew. */
  damaged?: { key: string; reason: string };
  /** What the app last heard. It hears nothing twice, though a new `URL` object or time travel writes the prop again. */
  told?: { source: unknown; outcome: string };
}

const pictureMemory = defineMemory<PictureMemory>({});

function sourceOf(instance: Instance, { name, toSource }: PictureProp): ImageSource | undefined {
  const value = instance.props[name] as ImageSource | undefined;
  return value ? (toSource?.(value) ?? value) : undefined;
}

/** Two `URL` objects for one place are the same source. */
function isSame(a: unknown, b: unknown): boolean {
  return isEqual(a instanceof URL ? a.href : a, b instanceof URL ? b.href : b);
}

/** During time travel the element may show a source that the running app no longer has. */
function isLive({ node, props }: Instance, { name }: PictureProp): boolean {
  return !node.root.travelling || isSame(node.current?.props[name], props[name]);
}

/** Calls a handler of the running app, which may be waiting for the picture while the window shows the past. */
function tell(instance: Instance, prop: PictureProp, outcome: string, detail: Size | Error): void {
  const memory = instance.memory(pictureMemory);
  if (memory.told?.outcome === outcome || !isLive(instance, prop)) return;
  const told = { source: instance.props[prop.name], outcome };
  memory.told = told;
  const handler = detail instanceof Error ? "onError" : "onLoad";
  if (!instance.node.current?.props[handler]) return;
  // A handler must not run in the middle of a commit.
  queueMicrotask(() => {
    if (memory.told === told) instance.call(handler, instance.node.current?.props[handler], [detail]);
  });
}

function clear(instance: Instance, prop: PictureProp): void {
  instance.memory(pictureMemory).shown = undefined;
  prop.show(instance);
}

/** Throws, unless the app handles the failure. */
function fail(instance: Instance, prop: PictureProp, reason: string): void {
  const error = new Error(`cannot show ${nameOf(sourceOf(instance, prop))}: ${reason}.`);
  clear(instance, prop);
  tell(instance, prop, reason, error);
  if (!instance.props.onError || !instance.schema.table.onError) throw error;
}

function show(instance: Instance, prop: PictureProp, read: () => Content | Error): void {
  const memory = instance.memory(pictureMemory);
  let file: PictureFile | undefined;
  try {
    const content = read();
    if (content instanceof Error) throw content;
    file = "key" in content ? content : undefined;
    if (file && memory.damaged?.key === file.key) throw new Error(memory.damaged.reason);
    const size = file && memory.shown?.key === file.key ? memory.shown.size : prop.show(instance, content);
    memory.shown = file && { key: file.key, size };
    if (size) tell(instance, prop, file?.key ?? "pixels", { ...size });
  } catch (error) {
    const reason = file ? explainFailure(file, toError(error).message) : toError(error).message;
    if (file && memory.address) rejectAnswer(memory.address, reason);
    fail(instance, prop, reason);
  }
}

/** Outside a commit nothing else would report what `work` throws. */
function reporting(instance: Instance, prop: PictureProp, work: () => void): void {
  try {
    work();
  } catch (error) {
    instance.failed(prop.name, error);
  }
}

function load(instance: Instance, prop: PictureProp, address: string): void {
  const memory = instance.memory(pictureMemory);
  const known = knownAnswer(address);
  const isRevisit = memory.told !== undefined || !isLive(instance, prop);
  // A failed address is tried again by the next element that asks, but not by each step of time travel.
  if (known && (isRevisit || !(known instanceof Error))) {
    show(instance, prop, () => known);
    return;
  }
  clear(instance, prop);
  memory.stopFetching = fetchPicture(address, (answer) => {
    memory.stopFetching = undefined;
    reporting(instance, prop, () => show(instance, prop, () => answer));
  });
}

/** Drops the answer that the element is waiting for, if there is one. */
export function stopLoading(instance: Instance): void {
  const memory = instance.recall(pictureMemory);
  memory?.stopFetching?.();
  if (memory) memory.stopFetching = memory.address = undefined;
}

/** The `write` of a picture's prop. A local source shows at once, and an address when its answer comes. */
export function writePicture(instance: Instance, prop: PictureProp): void {
  const memory = instance.memory(pictureMemory);
  const source = sourceOf(instance, prop);
  const address = addressOf(source);
  if (address && address === memory.address) return;
  stopLoading(instance);
  memory.address = address;
  if (isLive(instance, prop) && !isSame(memory.told?.source, instance.props[prop.name])) memory.told = undefined;
  if (!source) clear(instance, prop);
  else if (address) load(instance, prop, address);
  else show(instance, prop, () => readSource(source));
}

/** Makes the next write give the widget its picture again. Returns whether the prop has been written before. */
export function forgetPicture(instance: Instance): boolean {
  const memory = instance.recall(pictureMemory);
  if (memory && !memory.stopFetching) memory.shown = memory.address = undefined;
  return memory !== undefined;
}

/** A large picture is decoded after it was given to the widget, so damage past its header shows only then. */
export function failLater(instance: Instance, prop: PictureProp, key: string, reason: string): void {
  const memory = instance.memory(pictureMemory);
  if (memory.shown?.key !== key) return;
  memory.damaged = { key, reason };
  if (memory.address) rejectAnswer(memory.address, reason);
  reporting(instance, prop, () => fail(instance, prop, reason));
}

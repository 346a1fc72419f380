import { basename, dirname, sep } from "node:path";
import { toError } from "../reconciler/errors";
import { currentFrame } from "../reconciler/frame";
import type { Node } from "../reconciler/node";
import { causes } from "../reconciler/observer";
import { isOurFrame, parseStack } from "../reconciler/source";
import { Store, type StoreAction, type StoreDriver, type StoreState } from "./store";

/** The state of each connected store, by its name. */
export type StoreStates = ReadonlyMap<string, StoreState>;

/** Components may make stores and never disconnect them. */
const MOST_STORES = 100;
const FRAMES_SEARCHED = 50;

interface Connected {
  readonly store: Store;
  /** The component whose render, effect or handler made it. */
  readonly owner: Node | undefined;
  /** The app's files that were running when it was made, innermost first. */
  readonly files: readonly string[];
}

function callingFiles(): string[] {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = FRAMES_SEARCHED;
  const frames = parseStack(new Error().stack);
  Error.stackTraceLimit = stackTraceLimit;
  const edifice = dirname(dirname(import.meta.dir));
  const isForeign = (file: string): boolean =>
    file.includes(`${sep}node_modules${sep}`) ||
    ["cli", "inspector"].some((tool) => file.startsWith(edifice + sep + tool + sep));
  return frames
    .filter((frame) => !isOurFrame(frame) && frame.file.includes(sep) && !isForeign(frame.file))
    .map(({ file }) => file);
}

function nameOfFile(file = "store"): string {
  const name = basename(file).replace(/\.\w+$/, "");
  return name === "index" ? basename(dirname(file)) : name;
}

/** The stores of this process that tools can see. A store is known by its name, also after a reload and in sessions. */
export class StoreRegistry {
  private readonly connected = new Map<string, Connected>();
  private readonly listeners = new Set<(action: StoreAction) => void>();
  private cached: StoreStates | undefined;
  /** During a reload: the stores of the modules that run again, whose names are free for their successors. */
  private outgoing = new Set<Connected>();

  /** It is the same map for as long as nothing changes. */
  get states(): StoreStates {
    this.cached ??= new Map(
      this.connected
        .values()
        .filter(isAlive)
        .map(({ store }) => [store.name, store.state]),
    );
    return this.cached;
  }

  /** Without a name, a store is named after its file. The second store of a name gets a number. */
  connect(wanted: string | undefined, value: unknown, driver: StoreDriver): Store {
    const files = callingFiles();
    const stem = (wanted || nameOfFile(files[0])).slice(0, 100);
    let name = stem;
    for (let count = 2; this.isTaken(name); count++) name = `${stem} ${count}`;
    const store: Store = new Store(name, value, driver, (action) => {
      if (this.connected.get(name)?.store !== store) return;
      this.cached = undefined;
      if (action) for (const listener of this.listeners) listener(action);
    });
    this.connected.set(name, { store, files, owner: currentFrame()?.node ?? causes().getStore()?.node });
    this.cached = undefined;
    if (this.connected.size > MOST_STORES) {
      const all = [...this.connected.values()];
      this.disconnect((all.find(({ owner }) => owner) ?? (all[0] as Connected)).store);
    }
    return store;
  }

  disconnect(store: Store): void {
    if (this.connected.get(store.name)?.store === store) this.connected.delete(store.name);
    this.cached = undefined;
  }

  /** Returns the function that ends the watching. */
  watch(listener: (action: StoreAction) => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  /** Says what `setBack` could not do. */
  obstacles(states: StoreStates): string[] {
    return [...this.states].flatMap(([name, { store }]) => store.obstacles(states.get(name) ?? store.initial));
  }

  /** Returns what it could not do. A store that `states` lacks was made later, and starts again. */
  setBack(states: StoreStates): string[] {
    const problems = this.obstacles(states);
    for (const [name, { store }] of this.states) {
      try {
        store.setBack(states.get(name) ?? store.initial);
      } catch (error) {
        problems.push(`${name} threw "${toError(error).message}"`);
      }
    }
    return problems;
  }

  /** Call it before these modules run again. Returns the function that ends the reload, or takes it back. */
  beginReload(stale: ReadonlySet<string>): (worked: boolean) => void {
    const isStale = ({ owner, files }: Connected): boolean => !owner && files.some((file) => stale.has(file));
    const outgoing = new Set(this.connected.values().filter(isStale));
    this.outgoing = outgoing;
    return (worked) => {
      this.outgoing = new Set();
      if (worked) return;
      for (const each of this.connected.values()) if (isStale(each)) this.disconnect(each.store);
      for (const each of outgoing) this.connected.set(each.store.name, each);
      this.cached = undefined;
    };
  }

  private isTaken(name: string): boolean {
    const holder = this.connected.get(name);
    return holder !== undefined && isAlive(holder) && !this.outgoing.has(holder);
  }
}

/** A component's store may come back with the component, but not once its app has stopped. */
function isAlive({ owner }: Connected): boolean {
  return !owner || owner.root.top.instance !== undefined;
}

export const stores: StoreRegistry = new StoreRegistry();

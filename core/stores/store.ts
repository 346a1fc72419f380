import { field, kindOf } from "../reconciler/reflect";

const DEEPEST_FUNCTION = 4;
const KEYS_IN_A_NAME = 3;

/** How to reach into one kind of store. */
export interface StoreDriver {
  /** Gives the store a state, and returns the state that it has then. */
  write(state: unknown, current: unknown): unknown;
  /** Says which parts of a state `write` could not bring back. Each text begins with a path or with a space. */
  obstacles?(state: unknown, current: unknown): string[];
  /** The store reports a change in a microtask, which may come after the render. */
  readonly reportsLate?: boolean;
}

/** A store's state at one moment. */
export interface StoreState {
  readonly store: Store;
  readonly value: unknown;
}

/** One change of a store. */
export interface StoreAction {
  readonly store: Store;
  readonly name: string;
  readonly before: unknown;
}

/** State that lives outside the tree, and that tools can watch and set back. */
export class Store {
  state: StoreState;
  private first: StoreState;
  private isWriting = false;

  /** `onChange` gets no action for a change that is not the app's doing. */
  constructor(
    readonly name: string,
    value: unknown,
    readonly driver: StoreDriver,
    private readonly onChange: (action?: StoreAction) => void,
  ) {
    this.first = this.state = { store: this, value };
  }

  get initial(): StoreState {
    return this.first;
  }

  /** The store starts, or starts again, with this state. */
  begin(value: unknown): void {
    this.state = { store: this, value };
    if (!this.isWriting) this.first = this.state;
    this.onChange();
  }

  /** The app has changed the store. An action without a name is named for the fields that it changed. */
  report(name: string | undefined, value: unknown): void {
    const before = this.state.value;
    if (value !== before) this.state = { store: this, value };
    this.onChange(this.isWriting ? undefined : { store: this, name: name ?? nameOfChange(before, value), before });
  }

  /** What `setBack` would leave as it is. */
  obstacles(state: StoreState): string[] {
    if (state.value === this.state.value) return [];
    return (this.driver.obstacles?.(state.value, this.state.value) ?? []).map((text) => this.name + text);
  }

  /** Throws what the store or its subscribers throw. */
  setBack({ store, value }: StoreState): void {
    const current = this.state.value;
    if (value === current) return;
    this.isWriting = true;
    try {
      this.begin(this.driver.write(store === this ? value : withFunctionsOf(current, value, 0), current));
    } finally {
      this.isWriting = false;
    }
  }
}

function nameOfChange(before: unknown, after: unknown): string {
  if (kindOf(before) !== "object" || kindOf(after) !== "object") return "set";
  const keys = Object.keys(after as object).filter((key) => !Object.is(field(before, key), field(after, key)));
  return `set ${keys.slice(0, KEYS_IN_A_NAME).join(", ")}${keys.length > KEYS_IN_A_NAME ? ", …" : ""}`.trim();
}

/** The functions in a state from before a reload would still change the old store. */
function withFunctionsOf(current: unknown, old: unknown, depth: number): unknown {
  if (typeof old === "function" && typeof current === "function") return current;
  if (depth > DEEPEST_FUNCTION || kindOf(old) !== "object" || kindOf(current) !== "object") return old;
  const renewed = Object.keys(current as object).flatMap((key) => {
    const [own, part] = [field(current, key), field(old, key)];
    const next = part === undefined && typeof own === "function" ? own : withFunctionsOf(own, part, depth + 1);
    return Object.is(next, part) ? [] : [[key, next]];
  });
  return renewed.length > 0 ? { ...(old as object), ...Object.fromEntries(renewed) } : old;
}

/** The functions that a store was made with. They are its code and not its state. */
export function methodsOf(value: unknown, depth = 0): unknown[] {
  if (typeof value === "function") return [value];
  if (depth > DEEPEST_FUNCTION || kindOf(value) !== "object") return [];
  return Object.keys(value as object).flatMap((key) => methodsOf(field(value, key), depth + 1));
}

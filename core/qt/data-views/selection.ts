// The selection is a set of keys. Only the rows in view are ever tested against it.
import type { Key } from "../../reconciler/element";
import { emitEdit } from "../events/edits";
import type { InstanceWith } from "../instance";
import type { Rows } from "./rows";
import type { DataViewProps, SelectionMode } from "./types";

/** A range is a list of keys, and with `getRow` each costs a row. */
const MAX_PAGED_RANGE = 100_000;
const NO_KEYS: readonly Key[] = [];

export class Selection {
  /** The user's, which counts while the app gives none. */
  own = NO_KEYS;
  private cached = { list: NO_KEYS, keys: new Set<Key>() as ReadonlySet<Key> };

  constructor(
    private readonly element: InstanceWith<DataViewProps<Key>>,
    private readonly rows: Rows,
  ) {}

  get mode(): SelectionMode {
    return this.element.prop("selectionMode");
  }

  get keys(): ReadonlySet<Key> {
    const list = this.mode === "none" ? NO_KEYS : (this.element.props.selection ?? this.own);
    if (list !== this.cached.list) this.cached = { list, keys: new Set(list) };
    return this.cached.keys;
  }

  /** While the app controls the selection, the user's own is forgotten. */
  update(): void {
    if (this.element.props.selection && !this.element.node.root.travelling) this.own = NO_KEYS;
  }

  set(list: Key[]): void {
    const { keys } = this;
    if (this.mode === "none" || (list.length === keys.size && list.every((key) => keys.has(key)))) return;
    if (!this.element.props.selection) this.own = [...list];
    emitEdit(this.element, "onSelect", list);
  }

  toggle(key: Key): void {
    const others = this.mode === "multiple" ? [...this.keys].filter((each) => each !== key) : [];
    this.set(this.keys.has(key) ? others : [...others, key]);
  }

  /** Selects the rows between two positions, apart from those that are loading. Too long a range changes nothing. */
  setRange(from: number, to: number, adds: boolean): void {
    const [first, last] = [Math.min(from, to), Math.max(from, to)];
    if (this.rows.isPaged && last - first >= MAX_PAGED_RANGE) return;
    const keys = new Set(adds ? this.keys : []);
    for (let position = first; position <= last; position++) {
      const key = this.rows.keyAt(position);
      if (key !== undefined) keys.add(key);
    }
    this.set([...keys]);
  }
}

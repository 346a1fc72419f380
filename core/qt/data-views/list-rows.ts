import type { Key } from "../../reconciler/element";
import type { InstanceWith } from "../instance";
import { drawItem, editItem, keyOfItem, labelOfItem, toggleItem } from "./items";
import type { Problems } from "./problems";
import { type CellEdit, type DrawnRow, positionsOf, type Rows } from "./rows";
import type { ListItem, ListProps } from "./types";

/** The items of a List. */
export class ListRows implements Rows {
  count = 0;
  private items: readonly (string | ListItem)[] = [];

  constructor(
    private readonly list: InstanceWith<ListProps>,
    private readonly problems: Problems,
  ) {}

  get canReorder(): boolean {
    return this.list.props.onReorder != null;
  }

  update(afresh: boolean): void {
    const before = this.items;
    this.items = this.list.prop("items");
    this.count = this.items.length;
    if (afresh || this.items !== before) this.problems.checkKeys(this.count, (position) => this.keyAt(position));
  }

  keyAt(position: number): Key | undefined {
    return position < 0 ? undefined : keyOfItem(this.items[position]);
  }

  draw(position: number): DrawnRow {
    return { flags: 0, depth: 0, cells: [drawItem(this.problems, "items", this.items[position])] };
  }

  textAt(position: number): string {
    return labelOfItem(this.items[position]);
  }

  argumentsAt(position: number): unknown[] | undefined {
    return this.keyAt(position) === undefined ? undefined : [this.items[position], position];
  }

  editAt(position: number): CellEdit | undefined {
    return editItem(this.list, this.items[position]);
  }

  toggleAt(position: number): (() => void) | undefined {
    return toggleItem(this.list, this.items[position]);
  }

  copy(keys: ReadonlySet<Key>): string[][] {
    return positionsOf(this, keys).map((position) => [this.textAt(position)]);
  }
}

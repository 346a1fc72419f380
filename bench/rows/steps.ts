// The states of the rows workload. This file is bundled for the browser too.

export interface Item {
  readonly id: number;
  readonly text: string;
}

export interface State {
  readonly items: readonly Item[];
  readonly selected?: number;
}

export const SELECTED_COLOR = "#ffd54f";
export const STYLED_COLOR = "#eef2ff";
export const SELECTED_ROW = 5;

export const makeItems = (first: number, count: number): Item[] =>
  Array.from({ length: count }, (_, index) => ({ id: first + index, text: `Row ${first + index}` }));

/** Each gives the next state. A round takes them in this order, in one window. */
export const PLAIN_STEPS = {
  create: (_, count) => ({ items: makeItems(1, count) }),
  update: ({ items }) => ({
    items: items.map((item, index) => (index % 10 ? item : { ...item, text: `${item.text} !!!` })),
  }),
  select: ({ items }) => ({ items, selected: items[SELECTED_ROW]?.id }),
  swap: ({ items, selected }) => ({ selected, items: items.with(1, items.at(-2) as Item).with(-2, items[1] as Item) }),
  remove: ({ items, selected }) => ({ selected, items: items.toSpliced(3, 1) }),
  clear: () => ({ items: [] }),
} satisfies Record<string, Step>;

export type Step = (state: State, count: number) => State;

export const append: Step = ({ items }, count) => ({ items: [...items, ...makeItems(count + 1, count)] });

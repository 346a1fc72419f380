export const STAGES = ["To do", "Doing", "Done"] as const;
export type Stage = (typeof STAGES)[number];

/** The board is one list of cards, and each column shows those of its stage. A day is written as "2026-12-21". */
export type Card = { id: string; title: string; stage: Stage; due: string | null };

export const FIRST_CARDS: Card[] = [
  { id: "drag", title: "Drag a card, or press Space on it and use the arrow keys", stage: "To do", due: null },
  { id: "edit", title: "Double-click a card, or press Enter, to give it a due date", stage: "To do", due: null },
];

/** Puts a card before another one, or else at the end of its column. */
export function place(cards: Card[], card: Card, before?: Card): Card[] {
  const others = cards.filter(({ id }) => id !== card.id);
  const index = cards.findIndex(({ id }) => id === before?.id);
  const above = others.filter((other) => index < 0 || cards.indexOf(other) < index);
  return others.toSpliced(above.length, 0, card);
}

/** Today by the user's clock. `toISOString` alone would give the day in UTC. */
export const currentDay = (): string =>
  new Date(Date.now() - new Date().getTimezoneOffset() * 60_000).toISOString().slice(0, 10);

export const isDue = ({ due, stage }: Card, today: string): boolean => stage !== "Done" && due !== null && due <= today;

export function describeDay(day: string, today: string): string {
  const days = (Date.parse(day) - Date.parse(today)) / 86_400_000;
  if (Math.abs(days) < 7) return new Intl.RelativeTimeFormat("en", { numeric: "auto" }).format(days, "day");
  return new Date(day).toLocaleDateString("en", { dateStyle: "medium", timeZone: "UTC" });
}

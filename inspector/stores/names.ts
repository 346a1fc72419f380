const LONGEST_NAME = 200;

export function nameOfStore(options: unknown): string | undefined {
  const name = (options as { name?: unknown } | null | undefined)?.name;
  return typeof name === "string" ? name : undefined;
}

/** An action is its name, or has that as its `type`. zustand says "anonymous" for one that was given none. */
export function nameOfAction(action: unknown): string | undefined {
  const type = typeof action === "object" ? (action as { type?: unknown } | null)?.type : action;
  return typeof type === "string" && type !== "" && type !== "anonymous" ? type.slice(0, LONGEST_NAME) : undefined;
}

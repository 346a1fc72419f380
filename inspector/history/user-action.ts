const PASSING = /^onMouse(Move|Enter|Leave)$/;

/** Whether the user meant to cause an update, which a timer or a passing pointer does not. The page uses it too. */
export function isUserAction({ kind, name = "" }: { kind: string; name?: string }): boolean {
  return kind === "inspector" || (kind === "event" && !PASSING.test(name));
}

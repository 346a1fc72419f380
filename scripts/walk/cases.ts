// Lists the calls that the walk makes on one class.
import * as qt from "edifice/qt";
import { type Argument, rightArguments, wrongArguments } from "./arguments";
import { type Class, exported } from "./samples";
import type { Declarations, Signature } from "./signatures";

/** What has happened to the object before the call. A bare one comes straight from its constructor. */
export type State = "usual" | "bare" | "deleted" | "parent deleted";

export interface Case {
  className: string;
  signature: Signature;
  state: State;
  args: Argument[];
  /** Whether the object is also painted, and the call repeated. */
  isThorough: boolean;
}

export function describeCase({ className, signature, state, args }: Case): string {
  const call = `${className}.${signature.name}(${args.map(({ label }) => label).join(", ")})`;
  return state === "usual" ? call : `${call} when ${state}`;
}

/** One call has the first right value for each parameter, and each further call changes one of them. */
function argumentLists({ parameters }: Signature, { enums }: Declarations): Argument[][] {
  const right = parameters.map((types) => rightArguments(types, enums));
  const usual = right.map((values) => values[0] as Argument);
  const varied = parameters.flatMap((types, i) =>
    [...(right[i] as Argument[]).slice(1), ...wrongArguments(types, enums)].map((value) => usual.with(i, value)),
  );
  return [usual, ...usual.map((_, count) => usual.slice(0, count)), ...varied];
}

/** These depend on the class and on who owns the object, though they are inherited. */
const ALWAYS_THOROUGH = /^(delete|deleteLater|setParent|setLayout|children|show|exec)$/;

export function casesOf(className: string, declarations: Declarations): Case[] {
  const cases: Case[] = [];
  const overridden = new Set<string>();
  for (let owner = exported[className] as Class; owner.name; owner = Object.getPrototypeOf(owner)) {
    const isOwn = owner.name === className;
    const signatures = (declarations.classes[owner.name] ?? []).filter(
      ({ name, isStatic }) => !overridden.has(name) && (isOwn || !(isStatic || name === "constructor")),
    );
    // What QWidget and QObject declare is tried in full on those two, and once on each subclass.
    const isCommon = !isOwn && (owner === qt.QWidget || Object.prototype.isPrototypeOf.call(owner, qt.QWidget));
    for (const signature of signatures) {
      const lists = argumentLists(signature, declarations);
      const usual = { className, signature, args: lists[0] as Argument[], isThorough: false };
      if (isCommon && !ALWAYS_THOROUGH.test(signature.name)) {
        cases.push({ ...usual, state: "usual" });
        continue;
      }
      cases.push(...lists.map((args): Case => ({ ...usual, args, state: "usual", isThorough: true })));
      if (signature.isStatic || signature.name === "constructor") continue;
      for (const state of ["bare", "deleted", "parent deleted"] as const) cases.push({ ...usual, state });
    }
    for (const { name } of signatures) overridden.add(name);
  }
  return cases;
}

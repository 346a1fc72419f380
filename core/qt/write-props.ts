import type { Props } from "../reconciler/element";
import { isEqual } from "../reconciler/equality";
import { describe, ownerOf } from "../reconciler/errors";
import { isDev } from "../reconciler/mode";
import { show, suggest, warnOnce } from "./checks";
import type { Definition, PropTable } from "./definition";
import { commonProps } from "./elements/common-props";
import { propsBeforeEdit } from "./events/edits";
import type { Instance, Plan } from "./instance";

const plans = new Map<Definition, Plan>();

export function planOf(definition: Definition): Plan {
  let plan = plans.get(definition);
  if (!plan) {
    const table: PropTable = Object.assign(Object.create(null), definition.styling && commonProps, definition.props);
    const [initial, controlled]: [string[], string[]] = [[], []];
    for (const name in table) {
      if (table[name]?.differsFromQt) initial.push(name);
      if (table[name]?.controlled) controlled.push(name);
    }
    plan = { table, initial, controlled };
    plans.set(definition, plan);
  }
  return plan;
}

function warnOfUnknown({ definition, node, plan }: Instance, name: string): void {
  if (!isDev() || definition.openProps || name === "children" || name === "ref") return;
  const hint = suggest(name, Object.keys(plan.table));
  warnOnce(`<${definition.name}> in ${describe(ownerOf(node))} has no prop "${name}".${hint}`);
}

/** Checks the new props, and returns the names of those that Qt must hear of. */
function takeProps(instance: Instance, given: Props): string[] {
  const { given: oldGiven, props: old } = instance;
  const { table } = instance.plan;
  const changed: string[] = [];
  let props = given;
  for (const name in given) {
    const spec = table[name];
    const value = given[name];
    if (!spec) {
      warnOfUnknown(instance, name);
    } else if (value != null && !spec.check.accepts(value)) {
      if (!isEqual(value, oldGiven[name])) {
        instance.report(
          `${name} must be ${spec.check.expected}, but ${spec.check.fault?.(value) ?? `is ${show(value)}`}.`,
        );
      }
      props = { ...props, [name]: undefined };
      if (old[name] != null) changed.push(name);
    } else if (spec.write && !isEqual(value, old[name])) {
      changed.push(name);
    }
  }
  for (const name in old) if (!(name in given) && table[name]?.write) changed.push(name);
  instance.given = given;
  instance.props = props;
  return changed;
}

/** Writes what differs from the last props. A prop that fails is reported, and the others are written all the same. */
export function writeProps(instance: Instance, given: Props, isNew: boolean): void {
  const { table, initial, controlled } = instance.plan;
  const changed = takeProps(instance, given);
  if (isNew) for (const name of initial) if (!changed.includes(name)) changed.unshift(name);
  if (changed.length === 0) return;
  const writing = instance.writing;
  instance.writing = true;
  for (const name of changed) if (!table[name]?.controlled) instance.write(name);
  // A new range or list of options can move the value, so that is written even if it is the same.
  for (const name of controlled) {
    if (changed.includes(name) || instance.props[name] != null) instance.write(name, propsBeforeEdit(instance));
  }
  instance.writing = writing;
}

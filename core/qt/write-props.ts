import type { Props } from "../reconciler/element";
import { isEqual, isPlainObject } from "../reconciler/equality";
import { describe, ownerOf } from "../reconciler/errors";
import { isDev } from "../reconciler/mode";
import { show, suggest, warnOnce } from "./checks";
import type { Definition, PropSpec } from "./definition";
import { commonProps } from "./elements/common-props";
import { isAwaitingAnswer, takeAnswers } from "./events/edits";
import type { Instance, PropSchema } from "./instance";
import { noteViewChange } from "./view-state";

type Entries = NonNullable<Definition<Instance>["props"]>;

const schemas = new Map<Definition<Instance>, PropSchema>();

export function propSchemaOf(definition: Definition<Instance>): PropSchema {
  let schema = schemas.get(definition);
  if (!schema) {
    const table: Record<string, PropSpec<Instance>> = Object.create(null);
    const renamed = new Map<string, string>();
    const entries: Entries = Object.assign({}, definition.styling && commonProps, definition.props);
    for (const [name, entry] of Object.entries(entries)) {
      if ("renamedTo" in entry) renamed.set(name, entry.renamedTo);
      else table[name] = entry;
    }
    const [initial, controlled]: [string[], string[]] = [[], []];
    for (const name in table) {
      if (table[name]?.differsFromQt) initial.push(name);
      if (table[name]?.controlled) controlled.push(name);
    }
    schema = { table, renamed: renamed.size > 0 ? renamed : undefined, initial, controlled };
    schemas.set(definition, schema);
  }
  return schema;
}

function warnOfUnknown({ definition, node, schema }: Instance, name: string): void {
  if (!isDev() || definition.openProps || name === "children" || name === "ref") return;
  const hint = suggest(name, Object.keys(schema.table));
  warnOnce(`<${definition.name}> in ${describe(ownerOf(node))} has no prop "${name}".${hint}`);
}

/** Moves each deprecated prop to its current name. If the app gave both, the current one wins. */
function withCurrentNames(given: Props, renamed: ReadonlyMap<string, string>): Props {
  let props = given;
  for (const [old, current] of renamed) {
    if (!(old in given)) continue;
    const { [old]: value, ...rest } = props;
    props = { ...rest, [current]: given[current] ?? value };
  }
  return props;
}

const DEEPEST_COPY = 8;

function copyOf(value: unknown, depth = 0): unknown {
  if (depth === DEEPEST_COPY) return value;
  if (Array.isArray(value)) return Array.from(value, (item) => copyOf(item, depth + 1));
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copyOf(item, depth + 1)]));
}

/** Checks the new props, and returns the names of those that Qt must hear of. */
function takeProps(instance: Instance, given: Props): string[] {
  const { given: oldGiven, props: old } = instance;
  const { table, renamed } = instance.schema;
  const named = renamed ? withCurrentNames(given, renamed) : given;
  const changed: string[] = [];
  let props = named;
  instance.given = given;
  for (const name in named) {
    const spec = table[name];
    const value = named[name];
    if (!spec) {
      warnOfUnknown(instance, name);
    } else if (value != null && !spec.check.accepts(value)) {
      const givenName = instance.givenName(name);
      if (!isEqual(value, oldGiven[givenName])) {
        instance.report(
          `${givenName} must be ${spec.check.expected}, but ${spec.check.fault?.(value) ?? `is ${show(value)}`}.`,
        );
      }
      props = { ...props, [name]: undefined };
      if (old[name] != null) changed.push(name);
    } else if (spec.write && !isEqual(value, old[name])) {
      changed.push(name);
    }
    // React's state may be changed in place, and only a copy of the old list can show that.
    if (instance.node.followsReact && spec?.write && Array.isArray(props[name])) {
      props = { ...props, [name]: copyOf(value) };
    }
  }
  for (const name in old) if (!(name in named) && table[name]?.write) changed.push(name);
  instance.props = props;
  return changed;
}

/** Writes what differs from the last props. A prop that fails is reported, and the others are written all the same. */
export function writeProps(instance: Instance, given: Props, isNew: boolean): void {
  const { table, initial, controlled } = instance.schema;
  const changed = takeProps(instance, given);
  if (isNew) for (const name of initial) if (!changed.includes(name)) changed.unshift(name);
  if (changed.length === 0) return;
  noteViewChange(instance);
  const trackers = isNew ? undefined : takeAnswers(instance);
  const writing = instance.writing;
  instance.writing = true;
  for (const name of changed) if (!table[name]?.controlled) instance.write(name);
  // A new range or list of options can move the value, so that is written even if it is the same.
  for (const name of controlled) {
    const isDue = changed.includes(name)
      ? !isAwaitingAnswer(instance, name)
      : instance.controls(name) && !isAwaitingAnswer(instance);
    if (isDue) instance.write(name, trackers?.find((tracker) => tracker.name === name)?.propsBeforeEdit);
  }
  instance.writing = writing;
}

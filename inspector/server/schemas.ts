import { getSchemaValidator, type Static, type TSchema, t } from "elysia";
import { TYPED_CHARACTERS } from "../limits";
import type { Command, Input } from "../protocol";
import { RequestError } from "./request-error";

// Elysia's own t.Integer also takes a string of digits.
const whole = t.Number({ minimum: 0, maximum: Number.MAX_SAFE_INTEGER, multipleOf: 1 });
const pixels = t.Number({ minimum: -100_000, maximum: 100_000 });
const wholeOrNull = t.Union([whole, t.Null()]);
const point = { window: whole, x: pixels, y: pixels };

function oneOf<const Name extends string>(...names: Name[]): TSchema & { static: Name } {
  return t.Union(names.map((name) => t.Literal(name))) as never;
}

const INPUTS = {
  click: t.Object({ node: whole }),
  type: t.Object({ node: t.Optional(whole), text: t.String({ maxLength: TYPED_CHARACTERS }) }),
  press: t.Object({ key: t.String({ maxLength: 100 }) }),
  mouse: t.Object({
    action: oneOf("down", "up", "move", "double"),
    button: oneOf("left", "middle", "right"),
    modifiers: t.Array(oneOf("Ctrl", "Shift", "Alt", "Meta"), { maxItems: 4 }),
    ...point,
  }),
  wheel: t.Object({ deltaX: pixels, deltaY: pixels, ...point }),
  leave: t.Object({ window: whole }),
  close: t.Object({ window: whole }),
} satisfies Schemas<Input>;

export const TRAVEL = t.Object({ to: wholeOrNull });
export const MUTE = t.Object({ component: t.String({ maxLength: 200 }), muted: t.Boolean() });
export const STATE = t.Object({ hook: whole, value: t.Unknown() });
const NOTHING = t.Object({});

const COMMANDS = {
  ack: t.Object({ channel: oneOf("update", "pictures") }),
  view: t.Object({
    view: t.Object({
      selected: wholeOrNull,
      hovered: wholeOrNull,
      open: t.Object({}, { additionalProperties: whole }),
      entry: wholeOrNull,
      pictures: t.Boolean(),
    }),
  }),
  travel: TRAVEL,
  resume: NOTHING,
  mute: MUTE,
  draft: t.Object({ node: whole, hook: whole, path: t.Array(whole, { maxItems: 100 }) }),
  edit: t.Object({ node: whole, hook: whole, path: t.Array(whole, { maxItems: 100 }), text: t.String() }),
  input: t.Object({ input: t.Any() }),
  pick: t.Object({ on: t.Boolean() }),
  nodeAt: t.Object(point),
  clearErrors: NOTHING,
  test: NOTHING,
} satisfies Schemas<Command>;

/** One schema for each message of the protocol, with each of its fields. */
type Schemas<Message extends { type: string }> = {
  [Each in Message as Each["type"]]: { properties: Record<Exclude<keyof Each, "type">, TSchema> };
};

const validators = new Map<TSchema, ReturnType<typeof getSchemaValidator>>();

export function checked<Schema extends TSchema>(schema: Schema, data: unknown): Static<Schema> {
  if (!validators.has(schema)) validators.set(schema, getSchemaValidator(schema, { additionalProperties: true }));
  const validator = validators.get(schema);
  if (validator?.Check(data)) return data as Static<Schema>;
  const { path = "", message = "is not valid" } = validator?.Errors(data).First() ?? {};
  throw new RequestError(400, `${path ? `The field ${path.slice(1, 100)}` : "The message"} is wrong: ${message}.`);
}

function checkedByType(schemas: Record<string, TSchema>, data: unknown): unknown {
  const type = (data as { type?: unknown } | null | undefined)?.type;
  if (typeof type === "string" && Object.hasOwn(schemas, type)) return checked(schemas[type] as TSchema, data);
  throw new RequestError(400, `The field type must be one of ${Object.keys(schemas).join(", ")}.`);
}

export function toInput(data: unknown): Input {
  return checkedByType(INPUTS, data) as Input;
}

export function toCommand(data: unknown): Command {
  const command = checkedByType(COMMANDS, data) as Command;
  if (command.type === "input") toInput(command.input);
  return command;
}

// Each value is parsed, and only what was understood is written to a style sheet. So none can end its rule.

/** Returns the value as Qt takes it, or undefined if it is not `expected`. */
export interface Parser<Value = unknown> {
  readonly expected: string;
  parse(value: unknown): Value | undefined;
}

export const MAX_LENGTH = 16_777_215;

export const ALIGN = {
  left: 0x1,
  right: 0x2,
  hcenter: 0x4,
  justify: 0x8,
  top: 0x20,
  bottom: 0x40,
  vcenter: 0x80,
  center: 0x84,
} as const;

export function parser<Value>(expected: string, parse: (value: unknown) => Value | undefined): Parser<Value> {
  return { expected, parse };
}

export function numberIn(min: number, max: number): Parser<number> {
  const inRange = (value: unknown): value is number => typeof value === "number" && value >= min && value <= max;
  return parser(`a number from ${min} to ${max}`, (value) => (inRange(value) ? value : undefined));
}

export function lengthIn(min: number, max: number): Parser<number> {
  const number = numberIn(min, max);
  return parser(`${number.expected}, in pixels`, (value) =>
    number.parse(
      typeof value === "string" && /^-?(\d+\.?\d*|\.\d+)(px)?$/.test(value) ? Number.parseFloat(value) : value,
    ),
  );
}

export function keyword<const Value>(values: Record<string, Value>): Parser<Value> {
  const isKey = (value: unknown): value is string =>
    typeof value !== "object" && Object.hasOwn(values, value as string);
  return parser(`one of ${Object.keys(values).join(", ")}`, (value) => (isKey(value) ? values[value] : undefined));
}

const alignmentName = keyword(ALIGN);

export const alignment = parser(`${alignmentName.expected}, or a list of them`, (value) => {
  const flags = [value].flat().map(alignmentName.parse);
  return flags.includes(undefined) ? undefined : flags.reduce<number>((all, flag) => all | (flag ?? 0), 0);
});

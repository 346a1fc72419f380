// Reads a typed number by the notation that a SpinInput's `valueToText` is seen to write.

/** Undefined where the app's function gives no text. */
type Format = (value: number) => string | undefined;

interface Sample {
  readonly value: number;
  readonly text: string;
}

/** How to get from a text to a value, which is `(number - offset) / factor`. */
interface Notation {
  readonly prefix: string;
  readonly suffix: string;
  /** The characters that stand between groups of digits. */
  readonly groups: string;
  /** The decimal mark, or "" if it writes none. */
  readonly mark: string;
  readonly factor: number;
  readonly offset: number;
}

const NUMBER = /\d+(?:[.,'’٬٫_ ]\d+)*/g;
/** A decimal mark follows a lone zero, has other than three digits after it, or differs from the mark before it. */
const CERTAIN_MARK = /^0([.,٫])\d+$|([.,٫])(?:\d{1,2}|\d{4,})$|(\D)\d+(?!\3)([.,٫])\d+$/;
const MINUS = /[-−‒–]/;
const CHINESE_DIGITS = "〇一二三四五六七八九";
/** In a range up to this size, a text without a number is looked for among all values. */
const MOST_VALUES_TRIED = 1000;

/** Unicode keeps the digits of each script in a run from 0 to 9, and some runs directly follow others. */
function digitValue(digit: string): number {
  const code = digit.codePointAt(0) ?? 0;
  let zero = code;
  while (/\p{Nd}/u.test(String.fromCodePoint(zero - 1))) zero--;
  return (code - zero) % 10;
}

/** Gives ASCII digits and plain spaces, and drops the invisible marks of direction. */
export function simplify(text: string): string {
  return text
    .replace(/\p{Nd}/gu, (digit) => String(digitValue(digit)))
    .replace(/[〇一二三四五六七八九]/g, (digit) => String(CHINESE_DIGITS.indexOf(digit)))
    .replace(/\p{Cf}/gu, "")
    .replace(/\s/g, " ");
}

/** The first number in a text, apart from the digits and dashes that belong to the prefix and the suffix. */
function numberIn(text: string, { prefix, suffix, groups, mark }: Notation): number {
  let rest = text.replace(prefix, "");
  if (suffix && rest.endsWith(suffix)) rest = rest.slice(0, -suffix.length);
  const fraction = mark && `[${mark}]\\d*`;
  const pattern = new RegExp(`\\d[\\d${groups}]*(?:${fraction})?${mark && `|[${mark}]\\d+`}`);
  const found = pattern.exec(rest);
  if (!found) return Number.NaN;
  const digits = [...found[0]].map((character) => (character === mark ? "." : character.replace(/\D/, ""))).join("");
  const [before, after] = [rest.slice(0, found.index), rest.slice(found.index + found[0].length)];
  // Accountants put a negative amount in parentheses, and some locales put the minus last.
  const isNegative = MINUS.test(before) || MINUS.test(after.charAt(0)) || (before.includes("(") && after.includes(")"));
  return isNegative ? -Number(digits) : Number(digits);
}

function valueIn(text: string, notation: Notation): number {
  // The zero is added to turn -0 into 0.
  return Math.round((numberIn(text, notation) - notation.offset) / notation.factor) + 0;
}

/** The decimal marks that these numbers may have, where "" stands for none. "1,000" alone could be either. */
function possibleMarks(numbers: readonly string[]): string[] {
  const certain = numbers.map((number) => CERTAIN_MARK.exec(number)).find(Boolean);
  if (certain) return [certain[1] ?? certain[2] ?? certain[4] ?? ""];
  return ["", ...new Set(numbers.flatMap((number) => /([.,٫])\d+$/.exec(number)?.[1] ?? []))];
}

/** The notations that read every sample back, if the value is the `position`th number in each. */
function notationsAt(position: number, samples: readonly Sample[]): Notation[] {
  const matches = samples.map(({ text }) => [...text.matchAll(NUMBER)][position]);
  const [first, last, found] = [samples[0], samples.at(-1), matches.at(-1)];
  if (!first || !last || !found) return [];
  const numbers = matches.map((match) => match?.[0] ?? "");
  const [before, suffix] = [last.text.slice(0, found.index), last.text.slice(found.index + found[0].length)];
  const affixes = [{ prefix: before, suffix }];
  // The sign of a negative sample is no part of its prefix.
  affixes[last.value < 0 ? "unshift" : "push"]({ prefix: before.replace(/[-−‒–(](?=\D*$).*/, ""), suffix: "" });
  return affixes
    .flatMap((affix) =>
      possibleMarks(numbers).map((mark) => {
        const groups = [...new Set(numbers.join("").replace(/\d/g, ""))].filter((each) => each !== mark).join("");
        const plain = { ...affix, groups, mark, factor: 1, offset: 0 };
        const [low, high] = [numberIn(first.text, plain), numberIn(last.text, plain)];
        const factor = first === last ? 1 : (high - low) / (last.value - first.value);
        return { ...plain, factor, offset: high - factor * last.value };
      }),
    )
    .filter((notation) => samples.every(({ value, text }) => valueIn(text, notation) === value));
}

/** It asks only for values in the range, as the app's function may fail on others. */
function learnNotation(format: Format, minimum: number, maximum: number): Notation | undefined {
  const middle = Math.floor((minimum + maximum) / 2);
  // A round number shows a decimal mark by the zeros that it drops.
  const round = middle - (middle % 10);
  const values = new Set([minimum, minimum + 1, -1, 1, round, middle, middle + 1, maximum - 1, maximum]);
  const samples = [...values]
    .filter((value) => value >= minimum && value <= maximum)
    .sort((a, b) => a - b)
    .map((value) => ({ value, text: simplify(format(value) ?? "") }))
    .filter(({ text }) => /\d/.test(text));
  const count = samples.at(-1)?.text.match(NUMBER)?.length ?? 0;
  const notations = Array.from({ length: count }, (_, position) => notationsAt(position, samples)).flat();
  return notations.find(({ factor }) => factor === 1) ?? notations[0];
}

/** Finds the value of a text such as "1:30", whose digits grow with the value. */
function searchByDigits(text: string, format: Format, minimum: number, maximum: number): number | undefined {
  const digitsOf = (written: string): number => Number(simplify(written).replace(/\D/g, ""));
  let [low, high] = [minimum, maximum];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (digitsOf(format(middle) ?? "") < digitsOf(text)) low = middle + 1;
    else high = middle;
  }
  return format(low) === text ? low : undefined;
}

function searchAll(text: string, format: Format, minimum: number, maximum: number): number | undefined {
  const values = maximum - minimum < MOST_VALUES_TRIED ? maximum - minimum + 1 : 0;
  const tried = [minimum, maximum, ...Array.from({ length: values }, (_, index) => minimum + index)];
  if (minimum < 0 && maximum > 0) tried.push(0);
  return tried.find((value) => format(value) === text);
}

const FIRST_WHOLE_NUMBER: Notation = { prefix: "", suffix: "", groups: "", mark: "", factor: 1, offset: 0 };

/** The value that `format` would write as `text`, or as something close to it. NaN if the text holds none. */
export function readFormatted(text: string, format: Format, minimum: number, maximum: number): number {
  const notation = learnNotation(format, minimum, maximum);
  const value = valueIn(simplify(text), notation ?? FIRST_WHOLE_NUMBER);
  if (notation && !Number.isNaN(value)) return value;
  return searchByDigits(text, format, minimum, maximum) ?? searchAll(text, format, minimum, maximum) ?? value;
}

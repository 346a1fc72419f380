// Compares texts as a collator with `numeric: true` does. That collator takes about a microsecond for each pair, so it
// is asked only when nothing quicker gives the same answer.

/** A number with more digits is not exact. */
const MAX_DIGITS = 15;
const ANY_DIGIT = /\p{Nd}/u;

/** They are made on first use, as that loads the language's tables. */
let collators: { plain: Intl.Collator; numeric: Intl.Collator } | undefined;

const isDigit = (code: number): boolean => code >= 48 && code <= 57;

/** The number that starts at an index. NaN if there is none, or if digits of another script may be part of it. */
function numberAt(text: string, start: number): number {
  let [end, number] = [start, 0];
  for (; end < text.length && isDigit(text.charCodeAt(end)); end++) number = number * 10 + text.charCodeAt(end) - 48;
  const isAlone =
    (start === 0 || text.charCodeAt(start - 1) < 128) && (end === text.length || text.charCodeAt(end) < 128);
  return end > start && end - start <= MAX_DIGITS && isAlone ? number : Number.NaN;
}

export function compareText(a: string, b: string): number {
  if (a === b) return 0;
  let start = 0;
  while (start < a.length && start < b.length && a.charCodeAt(start) === b.charCodeAt(start)) start++;
  while (start > 0 && isDigit(a.charCodeAt(start - 1))) start--;
  // Texts that are the same up to a number are ordered by that number, in every language.
  const difference = numberAt(a, start) - numberAt(b, start);
  if (difference) return difference;
  collators ??= { plain: new Intl.Collator(), numeric: new Intl.Collator(undefined, { numeric: true }) };
  return (ANY_DIGIT.test(a) || ANY_DIGIT.test(b) ? collators.numeric : collators.plain).compare(a, b);
}

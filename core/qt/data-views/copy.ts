const PLAIN_NUMBER = /^[+-]?[\d.,]+(e[+-]?\d+)?%?$/i;

/** A spreadsheet runs what starts with one of these signs as a formula, and takes it as text after an apostrophe. */
function withoutFormula(text: string): string {
  return /^[\s\p{C}]*[=+\-@＝＋－＠]/u.test(text) && !PLAIN_NUMBER.test(text) ? `'${text}` : text;
}

function quoted(text: string): string {
  return /["\t\n\r]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Rows as a spreadsheet pastes them. */
export function toTabSeparated(rows: readonly string[][]): string {
  return rows.map((cells) => cells.map((text) => quoted(withoutFormula(text))).join("\t")).join("\n");
}

/** How a locale writes numbers and dates. */
export interface Notation {
  decimalMark: string;
  groupMark: string;
  /** In the letters of QDate::toString, such as "dd.MM.yy". */
  datePattern: string;
  /** For each month, its names in the locale and in English. */
  months: string[][];
}

/** Splits a command line at `--`. What follows it belongs to the app. */
export function splitAppArguments(words: string[]): { own: string[]; appArguments: string[] } {
  const end = words.includes("--") ? words.indexOf("--") : words.length;
  return { own: words.slice(0, end), appArguments: words.slice(end + 1) };
}

import { native } from "../addon";
import { aString } from "../checks";
import type { Instance } from "../instance";
import type { PropEntry } from "../prop-table";

/** For inputs whose text depends on the user's country. */
export interface LocaleProps {
  /**
   * Names the locale in which the field writes and reads, such as "de-DE". An empty name means the user's.
   * @default ""
   */
  locale?: string;
}

/** `rewrite` brings the element's text in line, also if there is no such locale. */
export function localeProp(rewrite?: (input: Instance) => void): PropEntry<unknown, string> {
  const write = (input: Instance, name: string): void => {
    try {
      native.setLocale(input.id, name);
    } finally {
      rewrite?.(input);
    }
  };
  return { check: aString, default: "", write };
}

import type { Key } from "../../reconciler/element";
import { toError } from "../../reconciler/errors";
import { isDev } from "../../reconciler/mode";
import { show } from "../checks";
import type { Instance } from "../instance";

/**
 * Reports what is wrong with a data view's rows. One mistake mostly shows in every row and at every scroll, so each
 * kind is reported once, and again only after the view has been drawn without it.
 */
export class Problems {
  private known = new Set<string>();
  private met = new Set<string>();
  private ofProps: string | undefined;

  constructor(private readonly instance: Instance) {}

  report(kind: string, message: string, cause?: unknown): void {
    const isNew = !this.known.has(kind) && !this.met.has(kind);
    this.met.add(kind);
    if (isNew && !this.instance.destroyed) this.instance.report(message, cause);
  }

  /** Takes what is wrong with the props as a whole, or undefined if nothing is. */
  reportProps(message: string | undefined): void {
    if (message && message !== this.ofProps) this.instance.report(message);
    this.ofProps = message;
  }

  /** Reports that a function of the app's threw. `what` is such as `format of the column "size"`. */
  threw(what: string, index: number | undefined, error: unknown): void {
    const where = index === undefined ? "" : ` for row ${index}`;
    this.report(what, `${what} failed${where}: ${toError(error).message}`, error);
  }

  duplicate(key: Key): void {
    this.report("duplicate", `has the key ${show(key)} more than once. Give each row a key of its own.`);
  }

  /** Without development mode, only the rows in view are checked, as this reads them all. */
  checkKeys(count: number, keyAt: (position: number) => Key | undefined): void {
    if (!isDev()) return;
    const seen = new Set<Key>();
    for (let position = 0; position < count; position++) {
      const key = keyAt(position);
      if (key === undefined) continue;
      if (seen.has(key)) {
        this.duplicate(key);
        return;
      }
      seen.add(key);
    }
  }

  endDraw(): void {
    this.known = this.met;
    this.met = new Set();
  }
}

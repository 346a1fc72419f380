import { nextHook, previousValue, yieldValue } from "../../reconciler/component";
import { isEqual } from "../../reconciler/equality";
import type { Hook, Node } from "../../reconciler/node";
import { show, suggest } from "../checks";
import { aTheme, type LookRequest, requestLook, systemScheme, type Theme, watchScheme } from "../palette";
import type { Scheme } from "./types";

/** Options of `useTheme`. */
export interface ThemeOptions {
  /** Chooses light or dark colours. "system" follows the desktop, also when it changes. @default "system" */
  scheme?: Theme;
  /**
   * Sets the colour of primary buttons, ticks, selections and focus rings, as an opaque CSS colour. The theme makes it
   * lighter or darker wherever text would be hard to read.
   * @default "#6353e9"
   */
  accent?: string;
}

interface ThemeValue extends LookRequest {
  /** What the hook returned. */
  inUse: Scheme;
}

const DEFAULT_ACCENT = "#6353e9";
const OPTION_NAMES = ["scheme", "accent"];

class ThemeHook implements Hook<ThemeValue> {
  private value: ThemeValue | undefined;
  private stopWatching: (() => void) | undefined;

  constructor(
    private readonly node: Node,
    readonly kind: string,
  ) {}

  show(value: ThemeValue | undefined): void {
    requestLook(this, value);
  }

  outdates({ scheme, inUse }: ThemeValue): boolean {
    return scheme === "system" && inUse !== systemScheme(this);
  }

  setup(value: ThemeValue): void {
    this.value = value;
    this.stopWatching ??= watchScheme(this.check);
    this.check();
  }

  dispose(): void {
    this.stopWatching?.();
    this.stopWatching = undefined;
  }

  private readonly check = (): void => {
    const { node, value, kind } = this;
    // What the past shows must not make the running app render.
    if (node.current && !node.root.travelling && value && this.outdates(value))
      node.root.invalidateForStore(node, kind);
  };
}

function readAccent(accent: unknown): string {
  // Bun's parser stops after the first value, and would let what follows pass unnoticed.
  const isOneValue = typeof accent === "string" && /^(#\w+|[a-z]+|[a-z]+\([^;{}()]*\))$/i.test(accent);
  const rgba = isOneValue ? Bun.color(accent, "[rgba]") : null;
  if (Array.isArray(rgba) && rgba[3] === 255) return `#${Buffer.from(rgba.slice(0, 3)).toString("hex")}`;
  throw new Error(`useTheme: accent must be an opaque CSS colour, such as "#0a7ea4", but got ${show(accent)}.`);
}

function readOptions(options: ThemeOptions): LookRequest {
  if (typeof options !== "object" || options === null) {
    throw new Error(`useTheme takes options such as { scheme: "dark" }, but got ${show(options)}.`);
  }
  const unknown = Object.keys(options).find((name) => !OPTION_NAMES.includes(name));
  if (unknown) throw new Error(`useTheme has no option ${show(unknown)}.${suggest(unknown, OPTION_NAMES)}`);
  const { scheme = "system", accent = DEFAULT_ACCENT } = options;
  if (!aTheme.accepts(scheme)) throw new Error(`useTheme: scheme must be ${aTheme.expected}, but got ${show(scheme)}.`);
  return { scheme, accent: readAccent(accent) };
}

/**
 * Gives the whole app Edifice's own look while this component is mounted: flat, rounded controls with an accent
 * colour, in light or dark. Returns which of the two is in use.
 */
export function useTheme(options: ThemeOptions = {}): "light" | "dark" {
  const [hook, frame] = nextHook("useTheme", (node, kind) => new ThemeHook(node, kind));
  const request = readOptions(options);
  const value: ThemeValue = { ...request, inUse: request.scheme === "system" ? systemScheme(hook) : request.scheme };
  const last = previousValue<ThemeValue | undefined>(frame);
  return yieldValue(frame, last && isEqual(last, value) ? last : value).inUse;
}

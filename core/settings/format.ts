import { decodeText } from "../stored-values";
import { decodeValue, isJsonObject, type Json, type JsonObject } from "./values";

const SETTINGS_FORMAT = "edifice-settings";
const SETTINGS_VERSION = 1;
const FAULTS_NAMED = 5;
const FARTHEST_PIXEL = 1_000_000;

/** Where a window is when it is not maximized, without its frame, and whether it is maximized. */
export type WindowPlace = { x: number; y: number; width: number; height: number; maximized?: boolean };

/** The content of a settings file. */
export interface Settings {
  readonly values: ReadonlyMap<string, Json>;
  readonly windows: ReadonlyMap<string, WindowPlace>;
  /** Fields that this release does not know. They are written back, so that a later one can add some. */
  readonly others: JsonObject;
}

export const NO_SETTINGS: Settings = { values: new Map(), windows: new Map(), others: {} };

export interface Parsed {
  readonly settings: Settings;
  /** What is wrong with the file, if anything is. */
  readonly damage?: string;
}

function checkPlace(json: Json): void {
  const { x, y, width, height, maximized = false } = isJsonObject(json) ? json : ({} as JsonObject);
  const isFrom = (least: number) => (pixels: unknown) =>
    Number.isInteger(pixels) && (pixels as number) >= least && (pixels as number) <= FARTHEST_PIXEL;
  if ([x, y].every(isFrom(-FARTHEST_PIXEL)) && [width, height].every(isFrom(1)) && typeof maximized === "boolean")
    return;
  throw new Error("it needs whole numbers for x, y, width and height, and true or false for maximized");
}

/** People who edit JSON by hand leave comments and trailing commas in it. */
function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    try {
      // In a list, because this parser would pass over whatever follows the first value.
      const values = Bun.JSONC.parse(`[${text}\n]`) as unknown[];
      if (values.length === 1) return values[0];
    } catch {
      // The first error says more.
    }
    throw error;
  }
}

/** An entry for which `check` throws is added to `faults`, and is taken from `known` if that has it. */
function soundEntries<Value extends Json>(
  what: string,
  fields: JsonObject,
  known: ReadonlyMap<string, Value>,
  check: (json: Json) => unknown,
  faults: string[],
): Map<string, Value> {
  const sound = new Map<string, Value>();
  for (const [key, json] of Object.entries(fields)) {
    try {
      check(json);
      sound.set(key, json as Value);
    } catch (error) {
      faults.push(`the ${what} ${JSON.stringify(key)} is damaged (${(error as Error).message})`);
      if (known.has(key)) sound.set(key, known.get(key) as Value);
    }
  }
  return sound;
}

/** Takes what is damaged from `known` instead. Throws for a file of a newer version, which must be left alone. */
export function parseSettings(bytes: Uint8Array, known: Settings): Parsed {
  const unreadable = (damage: string): Parsed => ({ settings: known, damage });
  const text = decodeText(bytes);
  if (text === undefined) return unreadable("it is not text in UTF-8 or UTF-16");
  if (text.trim() === "") return unreadable("it is empty");
  let data: unknown;
  try {
    data = parseJson(text);
  } catch (error) {
    return unreadable(`it is cut short, or is not JSON (${(error as Error).message})`);
  }
  const { format, version, values = {}, windows = {}, ...others } = isJsonObject(data) ? data : ({} as JsonObject);
  if (format !== SETTINGS_FORMAT) return unreadable(`it lacks "format": "${SETTINGS_FORMAT}"`);
  if (typeof version === "number" && version > SETTINGS_VERSION) {
    throw new Error(
      `It has version ${version}, from a newer release of the app, and this one reads version ${SETTINGS_VERSION}`,
    );
  }
  if (version !== SETTINGS_VERSION) return unreadable(`its "version" is not the number ${SETTINGS_VERSION}`);
  if (!isJsonObject(values) || !isJsonObject(windows)) return unreadable('its "values" or "windows" is not an object');

  const faults: string[] = [];
  const settings = {
    values: soundEntries("value", values, known.values, decodeValue, faults),
    windows: soundEntries("window", windows, known.windows, checkPlace, faults),
    others,
  };
  return { settings, damage: faults.slice(0, FAULTS_NAMED).join(", and ") || undefined };
}

export function printSettings({ values, windows, others }: Settings): Uint8Array {
  const data = {
    format: SETTINGS_FORMAT,
    version: SETTINGS_VERSION,
    values: Object.fromEntries(values),
    windows: Object.fromEntries(windows),
    ...others,
  };
  return Buffer.from(`${JSON.stringify(data, null, 2)}\n`);
}

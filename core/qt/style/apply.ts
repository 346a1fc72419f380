import { isEqual } from "../../reconciler/equality";
import { describe, ownerOf } from "../../reconciler/errors";
import { isDev } from "../../reconciler/mode";
import { native } from "../addon";
import type { Id } from "../addon/types";
import { warnOnce } from "../checks";
import { type Instance, instances } from "../instance";
import { type CompiledStyle, compileStyle } from "./compile";
import type { Styling } from "./styling";

// The rows of a list have the same few styles in turn, and comparing with those is cheaper than any hash.
const RECENT_STYLES = 8;

const recent = new Map<Styling, { style: unknown; compiled: CompiledStyle }[]>();
const unstyled = new Map<Styling, CompiledStyle>();
/** Elements whose boxes look the same share one native painter, which is found here by its rules. */
const boxPainters = new Map<string, { id: Id; users: number }>();

function compileCached(style: unknown, styling: Styling): CompiledStyle {
  const known = recent.get(styling) ?? [];
  const found = known.find((entry) => isEqual(entry.style, style));
  if (found) return found.compiled;
  let copy: unknown;
  try {
    // The app may change its object later, which must not change what the cache knows this style by.
    copy = structuredClone(style);
  } catch {
    return compileStyle(style, styling);
  }
  const compiled = compileStyle(style, styling);
  recent.set(styling, [{ style: copy, compiled }, ...known.slice(0, RECENT_STYLES - 1)]);
  return compiled;
}

function defaultsOf(styling: Styling): CompiledStyle {
  if (!unstyled.has(styling)) unstyled.set(styling, compileStyle(undefined, styling));
  return unstyled.get(styling) as CompiledStyle;
}

const withSelector = (rules: string, selector: string): string => rules.replace(/^&/gm, selector);

function createBoxPainter(rules: string): Id {
  const isPlainColor = rules.startsWith("#");
  return isPlainColor ? native.createFill(rules) : native.createStamp(withSelector(rules, "*"), rules.includes("&:"));
}

function acquireBoxPainter(rules: string): Id {
  if (!rules) return 0;
  const painter = boxPainters.get(rules) ?? { id: createBoxPainter(rules), users: 0 };
  painter.users++;
  boxPainters.set(rules, painter);
  return painter.id;
}

function releaseBoxPainter(rules: string): void {
  const painter = boxPainters.get(rules);
  if (!painter || --painter.users > 0) return;
  boxPainters.delete(rules);
  native.destroy(painter.id);
}

function reportProblems(instance: Instance, before: CompiledStyle, after: CompiledStyle): void {
  for (const error of after.errors) if (!before.errors.includes(error)) instance.report(error);
  if (!isDev()) return;
  for (const warning of after.warnings) {
    warnOnce(`<${instance.definition.name}> in ${describe(ownerOf(instance.node))}: ${warning}`);
  }
}

export function applyStyle(instance: Instance, style: unknown): void {
  const { id } = instance;
  const styling = instance.definition.styling as Styling;
  const before = instance.style ?? defaultsOf(styling);
  const after = compileCached(style, styling);
  instance.style = after;
  if (before === after) return;
  const differs = (field: keyof CompiledStyle): boolean => !isEqual(before[field], after[field]);

  // A sheet overwrites insets, font and colour as it comes and as it goes. So it goes before them, and comes after.
  const losesSheet = before.sheet !== "" && after.sheet === "";
  if (losesSheet) native.set(id, "styleSheet", "");
  if (differs("paintedBox")) {
    native.setStamp(id, boxPainters.get(before.paintedBox)?.id ?? 0, acquireBoxPainter(after.paintedBox));
    releaseBoxPainter(before.paintedBox);
  }
  const resets = losesSheet && styling.box === "label";
  if (resets || differs("insets")) native.setInsets(id, after.insets);
  if (resets || differs("font")) native.setFont(id, after.font);
  if (resets || differs("color")) native.setTextColor(id, after.color);
  if (after.sheet && differs("sheet")) {
    // By its own name, so that the rules reach neither its parts nor its children.
    if (!before.sheet) native.set(id, "objectName", `edifice${id}`);
    native.set(id, "styleSheet", withSelector(after.sheet, `#edifice${id}`));
  }
  if (styling.spacedByTheme && differs("themeMargins")) native.setThemeMargins(id, after.themeMargins);
  if (differs("limits")) native.setSizeLimits(id, after.limits);
  if (after.layout && differs("layout")) native.setContentLayout(id, ...after.layout);
  if (differs("alignment")) native.set(id, "alignment", after.alignment);
  if (differs("placement")) native.setPlacement(id, after.placement);
  if (differs("effect")) native.setEffect(id, ...after.effect);
  reportProblems(instance, before, after);
}

export function releaseStyle(instance: Instance): void {
  if (instance.style) releaseBoxPainter(instance.style.paintedBox);
}

/** Colours that follow the theme are resolved when a style is compiled, so a new palette needs them again. */
export function restyleAll(): void {
  recent.clear();
  for (const instance of instances.values()) if (instance.style) applyStyle(instance, instance.props.style);
}

import { scaleLinear } from "d3-scale";
import type { Result } from "./measure";

const ratioOf = ({ ours, base }: Result): number => ours / base;
const shownRatio = (result: Result): string => (ratioOf(result) < 0.005 ? "under 0.01" : ratioOf(result).toFixed(2));
const figure = (value: number): string => value.toLocaleString("en", { maximumSignificantDigits: 3 });

export function meetsTarget(result: Result): boolean {
  if (result.target === 0) return result.ours === 0 && result.base === 0;
  return result.target === undefined || ratioOf(result) <= result.target;
}

export const TABLE_HEAD = "| What | Edifice | Against | Ratio | Target |\n|---|--:|--:|--:|---|";

export function tableRow(result: Result): string {
  const { what, ours, base, against, unit, target } = result;
  const goal =
    target === undefined ? "" : `${target === 0 ? "none" : `≤ ${target}`}${meetsTarget(result) ? "" : ", **missed**"}`;
  const ratio = target === 0 ? "" : shownRatio(result);
  return `| ${what} | ${figure(ours)} ${unit} | ${against} ${figure(base)} ${unit} | ${ratio} | ${goal} |`;
}

export interface Section {
  heading: string;
  results: Result[];
}

/** A bar for each ratio that has a target, with a tick at that target. */
export function chart(sections: Section[]): string {
  const rows = sections.flatMap(({ heading, results }) => {
    const withTargets = results.filter(({ target }) => target);
    return withTargets.length > 0 ? [heading, ...withTargets] : [];
  });
  const extents = rows.flatMap((row) => (typeof row === "string" ? [] : [ratioOf(row), row.target ?? 0]));
  const [width, left, top, pitch] = [880, 360, 44, 20];
  const height = top + rows.length * pitch + 30;
  const x = scaleLinear([0, Math.max(...extents)], [left, width - 80]).nice();
  const grid = x.ticks(6).map(
    (tick) => `<path d="M${x(tick)} ${top - 6}V${height - 26}" stroke="${tick === 1 ? "#6f7683" : "#e2e5ea"}"/>
<text x="${x(tick)}" y="${height - 10}" text-anchor="middle" fill="#6f7683">${tick}×</text>`,
  );
  const bars = rows.map((result, index) => {
    const y = top + index * pitch;
    if (typeof result === "string") return `<text x="10" y="${y + 14}" font-weight="bold">${result}</text>`;
    const end = x(ratioOf(result)).toFixed(1);
    return `<text x="${left - 10}" y="${y + 12}" text-anchor="end">${Bun.escapeHTML(result.what)}</text>
<path d="M${left} ${y + 8}H${end}" stroke-width="14" stroke="${meetsTarget(result) ? "#2f6fed" : "#e8833a"}"/>
<path d="M${x(result.target as number).toFixed(1)} ${y - 1}v18" stroke-width="2" stroke="#1d2129"/>
<text x="${width - 10}" y="${y + 12}" text-anchor="end">${shownRatio(result)}</text>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="12" fill="#1d2129">
<title>Edifice's time or memory as a multiple of what it is held against</title>
<rect width="${width}" height="${height}" fill="#ffffff"/>
<text x="${left}" y="22" font-size="13">Edifice ÷ what it is held against. Shorter is better; the tick is the target.</text>
${[...grid, ...bars].join("\n")}
</svg>
`;
}

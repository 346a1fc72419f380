import type { JSX } from "preact";
import type { EntryDetails, EntrySummary } from "../../protocol";
import { focusedEntry, listedEntries } from "../entries";
import { milliseconds, plural } from "../format";
import { Empty } from "../parts/empty";
import { Scroller } from "../parts/scroller";
import { select, set, state } from "../store";
import { CauseChip, choose } from "./entry-list";

const BARS = 60;

const percent = (part: number, whole: number): string => `${whole > 0 ? (part / whole) * 100 : 0}%`;

function Commits({ focused }: { focused: EntrySummary }): JSX.Element {
  const entries = listedEntries();
  const page = Math.floor((entries.length - 1 - entries.indexOf(focused)) / BARS);
  const end = entries.length - page * BARS;
  const shown = entries.slice(Math.max(end - BARS, 0), end);
  const longest = Math.max(...shown.map(({ duration }) => duration));
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    const next = entries[entries.indexOf(focused) + (key === "ArrowLeft" ? -1 : key === "ArrowRight" ? 1 : 0)];
    if (next) choose(next);
  };
  const control = { role: "listbox" as const, tabIndex: 0, "aria-activedescendant": `bar-${focused.id}`, onKeyDown };
  return (
    <div class="commits" {...{ ...control, "aria-label": "Commits", "aria-orientation": "horizontal" }}>
      {shown.map((entry) => {
        const label = `Entry ${entry.id}: ${milliseconds(entry.duration)}`;
        const option = { "aria-selected": entry === focused, title: label, onClick: () => choose(entry) };
        // On a linear scale the mount would flatten all the rest.
        const height = percent(Math.sqrt(entry.duration), Math.sqrt(longest));
        return (
          <div key={entry.id} id={`bar-${entry.id}`} role="option" tabIndex={-1} aria-label={label} {...option}>
            <div style={{ height }}>
              <i class="share-qt" style={{ height: percent(entry.hostTime, entry.duration) }} />
            </div>
          </div>
        );
      })}
    </div>
  );
}

function Shares({ summary, entry }: { summary: EntrySummary; entry: EntryDetails }): JSX.Element {
  const shares = [
    ["components", "Components", entry.componentTime],
    ["compare", "Comparing", Math.max(summary.renderTime - entry.componentTime, 0)],
    ["qt", "Qt", summary.hostTime],
  ] as const;
  const { created, updated, removed } = entry.widgets;
  return (
    <div class="shares">
      <div class="entry-head">
        <CauseChip entry={summary} />
        <h3>{summary.cause.target ?? `Entry ${summary.id}`}</h3>
        <strong>{milliseconds(summary.duration)}</strong>
      </div>
      <div class="share-bar">
        {shares.map(([id, , time]) => (
          <i key={id} class={`share-${id}`} style={{ flexGrow: time * 1000 }} />
        ))}
      </div>
      <ul class="legend">
        {shares.map(([id, name, time]) => (
          <li key={id}>
            <i class={`share-${id}`} />
            {name} <b>{milliseconds(time)}</b>
          </li>
        ))}
        <li class="muted">{`Elements: ${created} new, ${updated} compared, ${removed} removed`}</li>
      </ul>
    </div>
  );
}

function Renders({ entry }: { entry: EntryDetails }): JSX.Element {
  const slowest = entry.renders[0]?.time ?? 0;
  return (
    <Scroller label="Components that rendered">
      <table class="renders" onPointerLeave={() => set({ hovered: null })}>
        <thead>
          <tr>
            <th>{plural(entry.renderCount, "component")}</th>
            <th>Own time</th>
            <th>Why</th>
          </tr>
        </thead>
        <tbody>
          {entry.renders.map(({ node, name, key, time, why }) => (
            <tr key={node} onPointerEnter={() => set({ hovered: node })}>
              <td>
                <button type="button" class="link component" onClick={() => select(node)}>
                  {name}
                </button>
                {key !== null && <span class="node-key"> key={key}</span>}
              </td>
              <td>
                <span class="meter">
                  <i class="share-components" style={{ width: percent(time, slowest) }} />
                </span>
                {milliseconds(time)}
              </td>
              <td title={why.join(", ")}>{why.join(", ")}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {entry.renderCount > entry.renders.length && (
        <p class="muted none">These are the {entry.renders.length} slowest.</p>
      )}
    </Scroller>
  );
}

export function Profiler(): JSX.Element {
  const summary = focusedEntry();
  const { entry } = state;
  if (!summary || !entry) return <Empty icon="past">No commits.</Empty>;
  return (
    <div class="halves">
      <div class="overview">
        <Commits focused={summary} />
        <Shares summary={summary} entry={entry} />
      </div>
      <Renders entry={entry} />
    </div>
  );
}

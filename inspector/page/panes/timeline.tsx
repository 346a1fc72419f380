import type { JSX } from "preact";
import type { Difference, StateChange } from "../../protocol";
import { ask } from "../connection";
import { currentId, focusedEntry } from "../entries";
import { clock, milliseconds, plural } from "../format";
import { Button } from "../parts/button";
import { Code } from "../parts/code";
import { Scroller } from "../parts/scroller";
import { complain, select, state } from "../store";
import { CauseChip, EntryList, travelTo } from "./entry-list";

export function mute(component: string, muted: boolean): void {
  ask({ type: "mute", component, muted }).catch(complain);
}

function Side({ text, same }: { text: string; same: Difference["same"] }): JSX.Element {
  if (!same) return <Code text={text} />;
  const changed = text.slice(same.start, -same.end);
  return (
    <>
      {text.slice(0, same.start)}
      {changed && <mark>{changed}</mark>}
      {text.slice(-same.end)}
    </>
  );
}

function DifferenceLines({ difference: { path, before, after, same } }: { difference: Difference }): JSX.Element {
  return (
    <li class="difference">
      <span class="difference-path">{path}</span>
      <span class="difference-sides">
        {before !== undefined && (
          <del>
            <Side text={before} same={same} />
          </del>
        )}
        {after !== undefined && (
          <ins>
            <Side text={after} same={same} />
          </ins>
        )}
      </span>
    </li>
  );
}

interface ChangeProps extends Pick<StateChange, "differences" | "cut"> {
  /** The component or the store. */
  owner: string;
  /** A store has none. */
  node?: number;
  name: string;
}

function Change({ owner, node, name, differences, cut }: ChangeProps): JSX.Element {
  const muted = state.status.muted.includes(owner);
  return (
    <div class="change">
      <div class="change-head">
        {node === undefined ? (
          <span class="chip cause-store">{owner}</span>
        ) : (
          <button type="button" class="link component" onClick={() => select(node)}>
            {owner}
          </button>
        )}
        <span class="muted" title={name}>
          {name}
        </span>
        <Button
          label={`Mute ${owner}`}
          hint={`Make no entries for what ${owner} does by itself`}
          icon="mute"
          look="icon"
          pressed={muted}
          onClick={() => mute(owner, !muted)}
        />
      </div>
      <ul>
        {differences.map((difference, index) => (
          <DifferenceLines key={index} difference={difference} />
        ))}
        {differences.length === 0 && <li class="difference muted">The state stayed as it was.</li>}
        {cut && <li class="difference muted">and more</li>}
      </ul>
    </div>
  );
}

function Diff(): JSX.Element | null {
  const summary = focusedEntry();
  const { entry } = state;
  if (!summary || !entry) return null;
  const unlisted = entry.changeCount - entry.changes.length;
  return (
    <Scroller label="Changes of state">
      <div class="entry-head">
        <CauseChip entry={summary} />
        <h3>{summary.cause.target ?? `Entry ${summary.id}`}</h3>
        <span class="muted">{`${clock(summary.time)} · ${milliseconds(summary.duration)}`}</span>
        <Button
          label="Travel here"
          icon="past"
          look="outlined"
          disabled={summary.id === currentId()}
          onClick={() => travelTo(summary)}
        />
      </div>
      {entry.stores.map(({ store, actions, ...diff }) => (
        <Change key={store} owner={store} name={actions.join(", ")} {...diff} />
      ))}
      {entry.changes.map((change, index) => (
        <Change key={index} owner={change.component} {...change} />
      ))}
      {unlisted > 0 && <p class="muted none">And {plural(unlisted, "more change")}.</p>}
      {entry.changeCount + entry.stores.length === 0 && (
        <p class="muted none">No state changed. {plural(entry.renderCount, "component")} rendered.</p>
      )}
    </Scroller>
  );
}

export function Timeline(): JSX.Element {
  return (
    <div class="halves">
      <EntryList />
      <Diff />
    </div>
  );
}

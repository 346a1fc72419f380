import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { ask } from "../connection";
import { megabytes, plural } from "../format";
import { Button } from "../parts/button";
import { Icon } from "../parts/icon";
import { Splitter } from "../parts/splitter";
import { complain, set, state, type Tab } from "../store";
import { Errors } from "./errors";
import { NotSetBack } from "./not-set-back";
import { Profiler } from "./profiler";
import { mute, Timeline } from "./timeline";
import { Transport } from "./transport";

const TABS: Record<Tab, { title: string; Panel: () => JSX.Element }> = {
  timeline: { title: "Timeline", Panel: Timeline },
  profiler: { title: "Profiler", Panel: Profiler },
  errors: { title: "Errors", Panel: Errors },
};
const ORDER = Object.keys(TABS) as Tab[];

function Tabs(): JSX.Element {
  const errorCount = state.errors.length + (state.loadError ? 1 : 0);
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    if (key !== "ArrowLeft" && key !== "ArrowRight") return;
    const tab = ORDER.at((ORDER.indexOf(state.tab) + (key === "ArrowLeft" ? -1 : 1)) % ORDER.length) as Tab;
    set({ tab });
    document.getElementById(`tab-${tab}`)?.focus();
  };
  return (
    <div class="tabs" role="tablist" aria-label="History and errors" onKeyDown={onKeyDown}>
      {ORDER.map((tab) => (
        <button
          key={tab}
          id={`tab-${tab}`}
          type="button"
          role="tab"
          aria-selected={tab === state.tab}
          tabIndex={tab === state.tab ? 0 : -1}
          onClick={() => set({ tab })}
        >
          {TABS[tab].title}
          {tab === "errors" && errorCount > 0 && <span class="count">{errorCount}</span>}
        </button>
      ))}
    </div>
  );
}

function Filters(): JSX.Element {
  const { entries, status, filter, hello } = state;
  const names = useMemo(() => [...new Set(entries.flatMap(({ rendered }) => rendered))].sort(), [entries]);
  const limits = hello && `History keeps ${hello.limits.entries} entries or ${megabytes(hello.limits.bytes)}.`;
  return (
    <>
      {status.muted.map((name) => (
        <button key={name} type="button" class="chip" aria-label={`Unmute ${name}`} onClick={() => mute(name, false)}>
          <Icon name="mute" /> {name} <Icon name="close" />
        </button>
      ))}
      <span class="hint usage" title={`About ${megabytes(status.bytes)} in use. ${limits}`}>
        {plural(entries.length, "entry", "entries")}
        {status.dropped > 0 && `, ${status.dropped.toLocaleString("en")} dropped`}
      </span>
      <select
        aria-label="Filter by component"
        value={filter}
        onChange={(event) => set({ filter: event.currentTarget.value, chosenEntry: null })}
      >
        <option value="">All components</option>
        {[...new Set([...names, filter])].filter(Boolean).map((name) => (
          <option key={name}>{name}</option>
        ))}
      </select>
    </>
  );
}

export function Dock(): JSX.Element {
  const { tab, errors } = state;
  const { Panel } = TABS[tab];
  const clear = (): void => void ask({ type: "clearErrors" }).catch(complain);
  return (
    <section class="pane dock" aria-label="History">
      <Splitter size="dockHeight" label="Height of the history" />
      <Transport />
      <div class="toolbar">
        <Tabs />
        {tab === "errors" ? <Button label="Clear" disabled={errors.length === 0} onClick={clear} /> : <Filters />}
      </div>
      <div class="panel" role="tabpanel" aria-labelledby={`tab-${tab}`}>
        <Panel />
      </div>
      <NotSetBack />
    </section>
  );
}

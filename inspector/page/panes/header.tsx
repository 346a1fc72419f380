import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { currentId } from "../entries";
import { Button } from "../parts/button";
import { copyAsTest, exportSession, importSession } from "../sessions";
import { prefer, state } from "../store";

const NEXT_THEME = { system: "light", light: "dark", dark: "system" } as const;
const CONNECTION_TEXTS = { connecting: "Connecting", lost: "Reconnecting", expired: "Disconnected" };

function Pill(): JSX.Element {
  const { connection } = state;
  const past = currentId();
  if (connection !== "open") return <output class="pill pill-off">{CONNECTION_TEXTS[connection]}</output>;
  if (past === null) return <output class="pill pill-live">Live</output>;
  return <output class="pill pill-past">In the past · entry {past}</output>;
}

export function Header(): JSX.Element {
  const chooser = useRef<HTMLInputElement>(null);
  const { theme, hello } = state;
  const session = { look: "collapsing", disabled: state.connection !== "open" } as const;
  return (
    <header>
      <svg class="logo" viewBox="0 0 24 24" aria-hidden="true">
        <rect width="24" height="24" rx="6.5" />
        <path d="M7 6h10v3H7zM7 10.5h7v3H7zM7 15h10v3H7z" />
      </svg>
      <h1>
        Edifice <span>{hello?.name}</span>
      </h1>
      <Pill />
      <span class="spacer" />
      <Button
        label="Import"
        hint="Import a session"
        icon="import"
        {...session}
        onClick={() => chooser.current?.click()}
      />
      <Button label="Export" hint="Export the session" icon="export" {...session} onClick={exportSession} />
      <Button label="Copy as test" icon="test" {...session} onClick={copyAsTest} />
      <Button label={`Theme: ${theme}`} icon={theme} look="icon" onClick={() => prefer({ theme: NEXT_THEME[theme] })} />
      <input
        ref={chooser}
        type="file"
        accept=".json,application/json"
        hidden
        onChange={({ currentTarget }) => {
          void importSession(currentTarget.files?.[0]);
          currentTarget.value = "";
        }}
      />
    </header>
  );
}

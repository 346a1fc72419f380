import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import type { Draft, ValueView } from "../../protocol";
import { ask } from "../connection";
import { currentId } from "../entries";
import { plural } from "../format";
import { complain, set, state } from "../store";
import { Code } from "./code";
import { addressOf, Editor, edit } from "./editor";
import { Icon } from "./icon";

const PARTS_AT_A_TIME = 100;

function show(path: string, count: number): void {
  const others = Object.entries(state.open).filter(([other]) => other !== path);
  set({ open: Object.fromEntries(count > 0 ? [...others, [path, count]] : others) });
}

const IN_THE_PAST = "State cannot be edited in the past. Go back to the present, or resume from here.";

function ValueText({ value, label }: { value: ValueView; label: string }): JSX.Element {
  const [draft, setDraft] = useState<Draft>();
  const [explains, setExplains] = useState(false);
  const content = value.kind === "function" ? <i class="token-comment">{value.text}</i> : <Code text={value.text} />;
  const readOnly = value.readOnly ?? (currentId() === null ? undefined : IN_THE_PAST);
  useLayoutEffect(() => setDraft(undefined), [readOnly]);
  if (readOnly) {
    return (
      <>
        <button
          type="button"
          class="value-text read-only"
          title={value.text}
          onClick={() => setExplains(true)}
          onBlur={() => setExplains(false)}
        >
          {content}
        </button>
        {explains && (
          <span class="value-note" role="status">
            {readOnly}
          </span>
        )}
      </>
    );
  }
  if (draft) return <Editor value={value} draft={draft} label={label} onDone={() => setDraft(undefined)} />;
  const open = (): void => void ask({ type: "draft", ...addressOf(value) }).then(setDraft, complain);
  return (
    <>
      {value.kind === "boolean" && (
        <input
          type="checkbox"
          aria-label={`Toggle ${label}`}
          checked={value.text === "true"}
          onChange={({ currentTarget }) => edit(value, String(currentTarget.checked)).catch(complain)}
        />
      )}
      <button type="button" class="value-text" title={`Edit ${label}`} onClick={open}>
        {content}
      </button>
    </>
  );
}

interface ValueProps {
  value: ValueView;
  label?: string;
  /** Stands at the end of the line. */
  tag?: string;
}

/** An app's value on one line, which opens into its parts. */
export function Value({ value, label = value.label, tag }: ValueProps): JSX.Element {
  const { path, size, parts } = value;
  const isOpen = path in state.open && size > 0;
  return (
    <li>
      <div class="value">
        {size > 0 ? (
          <button
            type="button"
            class="twisty"
            aria-label={`Parts of ${label}`}
            aria-expanded={isOpen}
            onClick={() => show(path, isOpen ? 0 : PARTS_AT_A_TIME)}
          >
            <Icon name="chevron" />
          </button>
        ) : (
          <span class="twisty" />
        )}
        <span class="value-label">{label}</span>
        <ValueText value={value} label={label} />
        {tag && <span class="tag">{tag}</span>}
      </div>
      {isOpen && parts && (
        <ul class="parts">
          {parts.map((part) => (
            <Value key={part.path} value={part} />
          ))}
          {parts.length < size && (
            <li>
              <button type="button" class="link" onClick={() => show(path, parts.length + PARTS_AT_A_TIME)}>
                Show more ({plural(size - parts.length, "part")} left)
              </button>
            </li>
          )}
        </ul>
      )}
    </li>
  );
}

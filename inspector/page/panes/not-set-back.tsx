import type { JSX } from "preact";
import { currentId } from "../entries";
import { Icon } from "../parts/icon";
import { state } from "../store";

/** Says what resuming would leave as it is in the present. It stands last, so that no row moves when it appears. */
export function NotSetBack(): JSX.Element | null {
  const { notSetBack } = state;
  if (currentId() === null || notSetBack.length === 0) return null;
  return (
    <section class="not-set-back" aria-label="What resuming cannot set back">
      <Icon name="warning" />
      <strong>Resuming cannot set back</strong>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: A long list scrolls, and the keyboard must reach it. */}
      <ul tabIndex={0}>
        {notSetBack.map((text) => (
          <li key={text}>{text}</li>
        ))}
      </ul>
    </section>
  );
}

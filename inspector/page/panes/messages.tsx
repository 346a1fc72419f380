import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { Button } from "../parts/button";
import { Code } from "../parts/code";
import { Icon } from "../parts/icon";
import { Scroller } from "../parts/scroller";
import { download, fileStem } from "../sessions";
import { type Notice, set, state } from "../store";
import { placeOf } from "./errors";

const NOTICE_MS = 5000;

/** What holds for the whole page: the app is gone, or its newest code does not load. */
export function Banner(): JSX.Element | null {
  const { connection, loadError } = state;
  const text =
    (connection === "expired" && "The app was started again, with a new token. Open the address that it printed.") ||
    (connection === "lost" && "The app does not answer. This page will reconnect when it does.") ||
    (loadError && `${loadError.message} ${placeOf(loadError)}`);
  if (!text) return null;
  return (
    <div class="banner" role="alert">
      <Icon name="warning" />
      <span>{text}</span>
      {connection === "open" && (
        <button type="button" class="link" onClick={() => set({ tab: "errors" })}>
          Show
        </button>
      )}
    </div>
  );
}

export function Toast({ notice }: { notice: Notice }): JSX.Element {
  const { tone, text, items = [] } = notice;
  useEffect(() => {
    if (tone === "bad" || items.length > 0) return;
    const timer = setTimeout(() => set({ notice: null }), NOTICE_MS);
    return () => clearTimeout(timer);
  }, [notice]);
  return (
    <div class={`toast toast-${tone}`} role="alert">
      <Icon name={tone === "good" ? "check" : "warning"} />
      <div>
        <p>{text}</p>
        <ul>
          {items.slice(0, 8).map((item) => (
            <li key={item}>{item}</li>
          ))}
          {items.length > 8 && (
            <li>
              and {items.length - 8} more{tone === "good" && ", listed in the file"}
            </li>
          )}
        </ul>
      </div>
      <Button label="Dismiss" icon="close" look="icon" onClick={() => set({ notice: null })} />
    </div>
  );
}

export function TestDialog({ source }: { source: string }): JSX.Element {
  const ref = useRef<HTMLDialogElement>(null);
  const [copied, setCopied] = useState(false);
  const copy = (): Promise<void> =>
    navigator.clipboard.writeText(source).then(
      () => setCopied(true),
      () => setCopied(false),
    );
  useEffect(() => {
    ref.current?.showModal();
    void copy();
  }, []);
  const name = `${fileStem()}.recorded.test.ts`;
  return (
    <dialog ref={ref} aria-labelledby="test-title" onClose={() => set({ test: null })}>
      <div class="toolbar">
        <h2 id="test-title">Your clicks and keys, as a test</h2>
        <span class="spacer" />
        <Button label="Close" icon="close" look="icon" onClick={() => ref.current?.close()} />
      </div>
      <Scroller label="Source of the test">
        <pre>
          <Code text={source} />
        </pre>
      </Scroller>
      <div class="toolbar">
        <span class="hint">
          {copied && "It is on the clipboard. "}Save it beside the app's file, and run <code>bun test</code>.
        </span>
        <Button label="Download" icon="export" look="outlined" onClick={() => download(name, new Blob([source]))} />
        <Button label={copied ? "Copied" : "Copy"} icon={copied ? "check" : undefined} look="primary" onClick={copy} />
      </div>
    </dialog>
  );
}

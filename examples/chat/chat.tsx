import type { JSX, KeyEvent, Style, VirtualListWidget } from "edifice";
import { Button, HBoxView, Label, StackedView, TextInputMultiline, useRef, useState, VirtualList } from "edifice";
import { card, LINE, muted } from "../theme";
import { useConversation } from "./conversation";
import { MessageRow } from "./message-row";

const above: Style = { alignSelf: ["top", "hcenter"], margin: 10 };
const below: Style = { alignSelf: ["bottom", "hcenter"], margin: 10 };

export function Chat({ url }: { url: string }): JSX.Element {
  const { messages, history, loadEarlier, send, stop } = useConversation(url);
  const [draft, setDraft] = useState("");
  const [isAtEnd, setIsAtEnd] = useState(true);
  const list = useRef<VirtualListWidget>(null);
  const isReplying = messages.at(-1)?.isStreaming;
  const canSend = !isReplying && draft.trim() !== "";

  const showLatest = (): void => list.current?.scrollTo({ top: Infinity });
  function submit(): void {
    send(draft.trim());
    setDraft("");
    showLatest();
  }
  function onKeyDown(event: KeyEvent): void {
    if (event.key !== "Enter" || event.shiftKey) return;
    event.preventDefault();
    if (canSend) submit();
  }
  return (
    <>
      <StackedView style={{ flex: 1, background: "palette(surface)", borderBottom: LINE }}>
        {history === "loading" && <Label text="Loading…" style={[above, card, muted, { padding: "6px 14px" }]} />}
        {history === "failed" && <Button title="Loading failed. Try again" onClick={loadEarlier} style={above} />}
        {!isAtEnd && <Button title="Latest" onClick={showLatest} style={below} />}
        <VirtualList
          ref={list}
          testId="messages"
          accessibleName="Messages"
          count={messages.length}
          estimatedRowHeight={120}
          rowKey={(index) => messages[index]?.id ?? index}
          renderRow={(index) => messages[index] && <MessageRow {...messages[index]} />}
          stickToEnd
          onAtEndChange={setIsAtEnd}
          onReachStart={loadEarlier}
        />
      </StackedView>
      <HBoxView style={{ padding: 12, gap: 8 }}>
        <TextInputMultiline
          placeholderText="Write a message. Shift+Enter begins a new line."
          focusOpen
          text={draft}
          onChange={setDraft}
          onKeyDown={onKeyDown}
          style={{ height: 60 }}
        />
        <Button
          title={isReplying ? "Stop" : "Send"}
          variant={isReplying ? "normal" : "primary"}
          enabled={isReplying || canSend}
          onClick={isReplying ? stop : submit}
          style={{ alignSelf: "bottom" }}
        />
      </HBoxView>
    </>
  );
}

import { type JSX, Label, Markdown, type Style, VBoxView } from "edifice";
import { muted } from "../theme";
import type { ShownMessage } from "./conversation";
import { highlight } from "./highlight";

const bubble: Style = { padding: "8px 14px", borderRadius: 12, background: "palette(accent-soft)" };

export function MessageRow({ role, text, isStreaming, note }: ShownMessage): JSX.Element {
  return (
    <VBoxView style={{ padding: "8px 20px", gap: 6 }}>
      {role === "user" ? (
        <Label text={text} wordWrap selectable style={[bubble, { alignSelf: "right", maxWidth: 440 }]} />
      ) : (
        <Markdown text={text || (isStreaming ? "…" : "")} streaming={isStreaming} highlight={highlight} />
      )}
      {note && <Label text={note} wordWrap style={muted} />}
    </VBoxView>
  );
}

import { type Children, FlowView, type JSX, Label, type Style, VBoxView, VScrollView } from "edifice";
import { card, muted } from "../theme";

/** A page of the gallery. Its cards wrap to the width of the window. */
export function Shelf({ children }: { children: Children }): JSX.Element {
  return (
    <VScrollView>
      <FlowView style={{ padding: "12px 0", gap: 12 }}>{children}</FlowView>
    </VScrollView>
  );
}

/** A card that shows the elements which it names. */
export function Specimen({ name, size, children }: { name: string; size?: Style; children: Children }): JSX.Element {
  return (
    <VBoxView testId={name} style={[card, { width: 276, height: 156, padding: 12, gap: 8 }, size]}>
      <Label text={name} style={[muted, { fontSize: 11, fontWeight: "bold" }]} />
      <VBoxView style={{ flex: 1, gap: 8 }}>{children}</VBoxView>
    </VBoxView>
  );
}

/** Something for a view to arrange. */
export function Tile({ text, style }: { text: string | number; style?: Style }): JSX.Element {
  return (
    <Label
      text={text}
      style={[{ align: "center", padding: "4px 10px", borderRadius: 4, background: "palette(accent-soft)" }, style]}
    />
  );
}

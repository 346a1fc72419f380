import { type Children, type DropEvent, HBoxView, Icon, Label, useState, VBoxView } from "edifice";
import { card as box } from "../theme";
import { type Card, describeDay, isDue } from "./cards";

export type Actions = { onEdit: (card: Card) => void; onDelete: (card: Card) => void };
type Props = Actions & {
  card: Card;
  today: string;
  /** The edge at which a line shows where the dragged card will land. */
  line: "Top" | "Bottom" | false;
  onDragOver: (isBelow: boolean) => void;
  onDrop: (event: DropEvent) => void;
};

export function CardView({ card, today, line, onDragOver, onDrop, onEdit, onDelete }: Props): Children {
  const [height, setHeight] = useState(0);
  const [isDragged, setDragged] = useState(false);
  const color = `palette(${!isDue(card, today) ? "muted-text" : card.due === today ? "warning" : "danger"})`;
  return (
    <VBoxView
      testId="card"
      accessibleName={card.title}
      style={[{ padding: 2, border: "2px solid transparent" }, line && { [`border${line}Color`]: "palette(accent)" }]}
      focusPolicy="strong"
      draggable={{ data: card.id }}
      onDragStart={() => setDragged(true)}
      onDragEnd={() => setDragged(false)}
      onResize={({ size }) => setHeight(size.height)}
      onDragMove={(event) => {
        event.stopPropagation();
        onDragOver(event.y > height / 2);
      }}
      onDrop={onDrop}
      onDoubleClick={() => onEdit(card)}
      onKeyDown={({ key }) => (key === "Enter" ? onEdit(card) : key === "Delete" && onDelete(card))}
      contextMenu={[
        { label: "Edit…", onSelect: () => onEdit(card) },
        { label: "Delete", onSelect: () => onDelete(card) },
      ]}
    >
      <VBoxView style={[box, { padding: "10px 12px", gap: 6 }, isDragged && { opacity: 0.4 }]}>
        <Label text={card.title} wordWrap />
        {card.due && (
          <HBoxView style={{ gap: 6, align: "left" }}>
            <Icon name="clock" subCollection="regular" size={12} style={{ color }} />
            <Label text={`Due ${describeDay(card.due, today)}`} style={{ color, fontSize: 12 }} />
          </HBoxView>
        )}
      </VBoxView>
    </VBoxView>
  );
}

import type { Children, DropEvent, ScrollViewWidget } from "edifice";
import { HBoxView, Label, TextInput, useRef, useState, VBoxView, VScrollView } from "edifice";
import { muted } from "../theme";
import { type Actions, CardView } from "./card-view";
import type { Card, Stage } from "./cards";

type Props = Actions & {
  stage: Stage;
  cards: Card[];
  today: string;
  onAdd: (title: string) => void;
  onMove: (id: unknown, before: Card | undefined) => void;
};

export function Column({ stage, cards, onAdd, onMove, ...shared }: Props): Children {
  const [draft, setDraft] = useState("");
  // While a card is dragged over this column, this is the number of cards above the place where it would land.
  const [gap, setGap] = useState<number>();
  const list = useRef<ScrollViewWidget>(null);
  const add = (): void => {
    if (draft.trim()) onAdd(draft.trim());
    setDraft("");
    list.current?.scrollTo({ top: 0 });
  };
  const drop = (event: DropEvent): void => {
    event.stopPropagation();
    onMove(event.data, cards[gap ?? cards.length]);
    setGap(undefined);
  };
  const background = gap === undefined ? "light-dark(#0000000d, #0000004d)" : "#6353e91f";
  return (
    <VBoxView
      testId={stage}
      style={{ flex: 1, minWidth: 200, padding: 4, borderRadius: 12, background }}
      onDragEnter={(event) => {
        if (event.data === undefined) event.preventDefault();
        event.effect = "move";
      }}
      onDragMove={() => setGap(cards.length)}
      onDragLeave={() => setGap(undefined)}
      onDrop={drop}
    >
      <HBoxView style={{ padding: "8px 12px", gap: 8, align: "left" }}>
        <Label text={stage} style={{ fontWeight: 600 }} />
        <Label text={cards.length} style={muted} />
      </HBoxView>
      <TextInput placeholderText="Add a card" text={draft} onChange={setDraft} onSubmit={add} style={{ margin: 4 }} />
      <VScrollView ref={list} style={{ flex: 1, align: "top" }}>
        {cards.map((card, index) => (
          <CardView
            key={card.id}
            card={card}
            line={gap === index ? "Top" : gap === index + 1 && gap === cards.length && "Bottom"}
            onDragOver={(isBelow) => setGap(isBelow ? index + 1 : index)}
            onDrop={drop}
            {...shared}
          />
        ))}
      </VScrollView>
    </VBoxView>
  );
}

import { type DropEvent, HBoxView, Label, Tray, toast, useState, VBoxView, Window } from "edifice";

export const CARD_HEIGHT = 40;

type Columns = Record<string, string[]>;

/** Cards that drag between and within columns, with an Undo toast and an icon in the tray. */
export function Board({ onEnd }: { onEnd?: (effect: string) => void }) {
  const [columns, setColumns] = useState<Columns>({ todo: ["Plan", "Build", "Ship"], doing: [], done: ["Dream"] });
  const [clicks, setClicks] = useState(0);
  const drop = (to: string, { data, y }: DropEvent) => {
    const without = (cards: string[]) => cards.filter((card) => card !== data);
    const above = without(columns[to].slice(0, Math.round(y / CARD_HEIGHT))).length;
    const rest = Object.fromEntries(Object.entries(columns).map(([name, cards]) => [name, without(cards)]));
    setColumns({ ...rest, [to]: rest[to].toSpliced(above, 0, String(data)) });
    toast(`Moved ${data}`, { action: { label: `Undo ${data}`, onClick: () => setColumns(columns) } });
  };
  const clear = { label: "Clear", onSelect: () => setColumns({ ...columns, done: [] }) };
  return (
    <>
      <Tray
        toolTip={`${columns.done.length} done`}
        menu={[{ label: "Done", items: [clear] }]}
        onClick={() => setClicks(clicks + 1)}
      />
      <Window title="Board" sizeOpen={[450, 420]}>
        <Label testId="summary" text={`${Object.values(columns).join(" | ")} (${clicks})`} />
        <HBoxView style={{ flex: 1 }}>
          {Object.entries(columns).map(([name, cards]) => (
            <VBoxView
              key={name}
              testId={name}
              style={{ width: 150, align: "top" }}
              onDragEnter={(event) => {
                event.effect = "move";
              }}
              onDrop={(event) => drop(name, event)}
            >
              {cards.map((card) => (
                <Label
                  key={card}
                  text={card}
                  style={{ height: CARD_HEIGHT }}
                  draggable={{ data: card }}
                  onDragEnd={({ effect }) => onEnd?.(effect)}
                />
              ))}
            </VBoxView>
          ))}
        </HBoxView>
      </Window>
    </>
  );
}

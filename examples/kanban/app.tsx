// A board of cards that is still there after a restart, and that waits in the tray to remind you of what is due.
import { type Children, HBoxView, toast, useEffect, usePersistentState, useState, useTheme, Window } from "edifice";
import { type Card, currentDay, FIRST_CARDS, isDue, place, STAGES } from "./cards";
import { Column } from "./column";
import { Editor } from "./editor";
import { icon, Reminder } from "./reminder";

export default function Kanban(): Children {
  useTheme();
  const [cards, setCards] = usePersistentState("cards", FIRST_CARDS);
  const [today, setToday] = useState(currentDay);
  const [edited, setEdited] = useState<Card>();
  const [isOpen, setOpen] = useState(true);
  useEffect(() => {
    const timer = setInterval(() => setToday(currentDay()), 60_000);
    return () => clearInterval(timer);
  }, []);
  const save = (saved: Card): void => setCards(cards.map((card) => (card.id === saved.id ? saved : card)));
  const remove = (card: Card): void => {
    const next = cards[cards.indexOf(card) + 1];
    setCards(cards.filter(({ id }) => id !== card.id));
    toast("Card deleted", { action: { label: "Undo", onClick: () => setCards((now) => place(now, card, next)) } });
  };
  return (
    <>
      <Reminder due={cards.filter((card) => isDue(card, today))} today={today} onShow={() => setOpen(true)} />
      {isOpen && (
        <Window title="Kanban" icon={icon} rememberAs="board" sizeOpen={[880, 520]} onClose={() => setOpen(false)}>
          <HBoxView style={{ padding: 12, gap: 12 }}>
            {STAGES.map((stage) => (
              <Column
                key={stage}
                stage={stage}
                today={today}
                cards={cards.filter((card) => card.stage === stage)}
                onAdd={(title) => setCards([{ id: crypto.randomUUID(), title, stage, due: null }, ...cards])}
                onMove={(id, before) => {
                  const card = cards.find((other) => other.id === id);
                  if (card) setCards(place(cards, { ...card, stage }, before));
                }}
                onEdit={setEdited}
                onDelete={remove}
              />
            ))}
          </HBoxView>
          {edited && <Editor card={edited} onSave={save} onClose={() => setEdited(undefined)} />}
        </Window>
      )}
    </>
  );
}

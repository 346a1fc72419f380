import { Button, type Children, DateInput, HBoxView, TextInput, useState, WindowPopView } from "edifice";
import type { Card } from "./cards";

type Props = { card: Card; onSave: (card: Card) => void; onClose: () => void };

export function Editor({ card, onSave, onClose }: Props): Children {
  const [title, setTitle] = useState(card.title);
  const [due, setDue] = useState(card.due);
  const save = (day: string | null): void => {
    if (!title.trim()) return;
    onSave({ ...card, title: title.trim(), due: day });
    onClose();
  };
  return (
    <WindowPopView modal title="Edit card" onClose={onClose} style={{ padding: 16, gap: 8, minWidth: 480 }}>
      Title
      <TextInput accessibleName="Title" text={title} onChange={setTitle} onSubmit={() => save(due)} focusOpen />
      Due
      <DateInput accessibleName="Due" value={due} onChange={setDue} onSubmit={save} />
      <HBoxView style={{ marginTop: 8, gap: 8, align: "right" }}>
        <Button title="Cancel" onClick={onClose} />
        <Button title="Save" variant="primary" enabled={title.trim() !== ""} onClick={() => save(due)} />
      </HBoxView>
    </WindowPopView>
  );
}

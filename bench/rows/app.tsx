import { Button, HBoxView, type JSX, Label, type SetState, type Style, useState, VScrollView, Window } from "edifice";
import { type Item, SELECTED_COLOR, STYLED_COLOR, type State } from "./steps";

const styles = {
  row: { background: STYLED_COLOR },
  id: { color: "#555555", padding: "0 4px" },
  text: { color: "#112233", fontWeight: "bold" },
  remove: { background: "#dd3333", color: "white", borderRadius: 3, padding: "2px 8px" },
} satisfies Record<string, Style>;

interface RowProps {
  item: Item;
  selected: boolean;
  styled: boolean;
}

function Row({ item, selected, styled }: RowProps): JSX.Element {
  const look = styled ? styles : undefined;
  return (
    <HBoxView style={selected ? { background: SELECTED_COLOR } : look?.row}>
      <Label text={item.id} style={look?.id} />
      <Label text={item.text} style={look?.text} />
      <Button title="Remove" style={look?.remove} onClick={() => console.log(item.id)} />
    </HBoxView>
  );
}

/** The rows workload as anyone would write it. `control` receives its setter. */
export function Rows({ styled, control }: { styled: boolean; control: (set: SetState<State>) => void }): JSX.Element {
  const [{ items, selected }, setState] = useState<State>({ items: [] });
  control(setState);
  return (
    <Window sizeOpen={[600, 800]}>
      <VScrollView>
        {items.map((item) => (
          <Row key={item.id} item={item} selected={item.id === selected} styled={styled} />
        ))}
      </VScrollView>
    </Window>
  );
}

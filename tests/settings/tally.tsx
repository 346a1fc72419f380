import { Button, Label, usePersistentState, Window } from "edifice";

function Echo() {
  const [count] = usePersistentState("count", 0);
  return <Label testId="echo">{count}</Label>;
}

export default function Tally() {
  const [count, setCount] = usePersistentState("count", 0);
  return (
    <Window>
      <Button testId="add" title={`Count ${count}`} onClick={() => setCount((latest) => latest + 1)} />
      <Echo />
    </Window>
  );
}

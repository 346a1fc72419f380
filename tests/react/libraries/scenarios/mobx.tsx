import { expect } from "bun:test";
import { Button, CheckBox, Label, Table, TextInput, useRef, useState } from "edifice";
import { getObserverTree, makeAutoObservable, observable, runInAction } from "mobx";
import { Observer, observer, useLocalObservable } from "mobx-react-lite";
import { later, scenario } from "../harness/scenario";

class Todos {
  items = [{ title: "Milk", done: false }];
  status = "idle";
  constructor() {
    makeAutoObservable(this, {}, { autoBind: true });
  }
  get left() {
    return this.items.filter(({ done }) => !done).length;
  }
  toggle(item) {
    item.done = !item.done;
  }
  *load() {
    this.status = "loading";
    this.items.push(yield later(() => ({ title: "Tea", done: false })));
    this.status = "loaded";
  }
}

scenario("MobX: observers, computed values, flows and local state", async (user) => {
  const todos = new Todos();
  const Item = observer(({ item }) => (
    <>
      <CheckBox text={item.title} checked={item.done} onChange={() => todos.toggle(item)} />
      <Label text={`${item.title} renders ${++useRef(0).current}`} />
    </>
  ));
  const Items = observer(() => todos.items.map((item) => <Item key={item.title} item={item} />));
  const Note = observer(() => {
    const note = useLocalObservable(() => ({
      text: "",
      write(text) {
        this.text = text;
      },
      get length() {
        return this.text.length;
      },
    }));
    return (
      <>
        <TextInput testId="note" text={note.text} onChange={note.write} />
        <Label text={`${note.length} letters`} />
      </>
    );
  });
  function App() {
    const [isOpen, setOpen] = useState(true);
    return (
      <>
        <Observer>
          {() => <Button title={`${todos.status}, ${todos.left} left`} onClick={() => todos.load()} />}
        </Observer>
        <CheckBox text="Open" checked={isOpen} onChange={setOpen} />
        {isOpen && <Items />}
        <Note />
      </>
    );
  }
  await user.open(<App />);
  await user.click("idle, 1 left");
  await user.type("note", "abc");
  await user.wait(100);
  await user.click("Tea");
  user.sees("[loaded, 1 left]", "Milk renders 1", "Tea renders 2", "3 letters");
  await user.click("Open");
  expect(getObserverTree(todos.items[0], "title").observers).toBeUndefined();
});

scenario("MobX: rows that change in place reach a Table", async (user) => {
  const rows = observable([{ name: "Ada", score: 1 }]);
  const columns = [{ key: "name" }, { key: "score" }];
  const Scores = observer(() => <Table columns={columns} rows={rows.map((row) => ({ ...row }))} />);
  await user.open(<Scores />);
  await user.outside(() => runInAction(() => rows[0].score++));
  await user.outside(() => runInAction(() => rows.push({ name: "Bo", score: 5 })));
  user.seesOnly("Ada | 2", "Bo | 5");
});

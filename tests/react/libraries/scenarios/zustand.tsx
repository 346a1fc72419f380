import { Button, CheckBox, Label, TextInput, useRef, useState } from "edifice";
import { createContext, useContext } from "react";
import { create, createStore, useStore } from "zustand";
import { createJSONStorage, persist, subscribeWithSelector } from "zustand/middleware";
import { immer } from "zustand/middleware/immer";
import { useShallow } from "zustand/react/shallow";
import { later, scenario } from "../harness/scenario";

scenario("zustand: selectors, immer, async actions and changes from outside", async (user) => {
  const useTodos = create(
    subscribeWithSelector(
      immer((set) => ({
        todos: [{ title: "Milk", done: false }],
        draft: "",
        loading: false,
        setDraft: (draft) => set({ draft }),
        add: () =>
          set((state) => {
            state.todos.push({ title: state.draft, done: false });
            state.draft = "";
          }),
        toggle: (index) =>
          set((state) => {
            state.todos[index].done = !state.todos[index].done;
          }),
        async load() {
          set({ loading: true });
          set({ todos: await later(() => [{ title: "Tea", done: true }]), loading: false });
        },
      })),
    ),
  );
  function Todo({ index }) {
    // When the list shrinks, this selector would throw if it ran before the parent had removed its component.
    const title = useTodos((state) => state.todos[index].title);
    const done = useTodos((state) => state.todos[index].done);
    return <CheckBox text={title} checked={done} onChange={() => useTodos.getState().toggle(index)} />;
  }
  function Todos() {
    const titles = useTodos(useShallow((state) => state.todos.map(({ title }) => title)));
    const renders = ++useRef(0).current;
    return [
      <Label key="renders" text={`list renders ${renders}`} />,
      titles.map((title, index) => <Todo key={title} index={index} />),
    ];
  }
  function Controls() {
    const { draft, setDraft, add, load, loading } = useTodos();
    return (
      <>
        <TextInput testId="draft" text={draft} onChange={setDraft} />
        <Button title="Add" onClick={add} />
        <Button title="Load" enabled={!loading} onClick={load} />
      </>
    );
  }
  await user.open([<Controls key="controls" />, <Todos key="todos" />]);
  await user.type("draft", "Egg");
  await user.click("Milk");
  user.sees("☑ Milk", "list renders 1");
  await user.click("Add");
  user.sees("draft=", "☐ Egg", "list renders 2");
  await user.click("Load");
  user.sees("(Load)");
  await user.wait(100);
  user.seesOnly("draft=", "[Add]", "[Load]", "list renders 3", "☑ Tea");
  await user.outside(() => useTodos.setState(useTodos.getInitialState(), true));
  user.sees("☐ Milk");
});

scenario("zustand: a store for each context, a Map, and persist with a slow storage", async (user) => {
  const saved = new Map([["theme", '{"state":{"theme":"dark"},"version":0}']]);
  const storage = createJSONStorage(() => ({
    getItem: (name) => later(() => saved.get(name)),
    setItem: (name, value) => void saved.set(name, value),
  }));
  const useSettings = create(persist(() => ({ theme: "light" }), { name: "theme", storage }));
  const Stock = createContext(null);
  function Shelf({ name }) {
    const [store] = useState(() => createStore(() => ({ counts: new Map([[name, 0]]) })));
    return (
      <Stock.Provider value={store}>
        <Count name={name} />
      </Stock.Provider>
    );
  }
  function Count({ name }) {
    const store = useContext(Stock);
    const counts = useStore(store, (state) => state.counts);
    // The old Map changes too, so only its identity tells the two apart.
    const add = () => store.setState({ counts: new Map(counts.set(name, counts.get(name) + 1)) });
    return <Button title={`${name} ${counts.get(name)} ${useSettings().theme}`} onClick={add} />;
  }
  await user.open(["figs", "nuts"].map((name) => <Shelf key={name} name={name} />));
  await user.click("figs 0 light");
  await user.wait(100);
  user.seesOnly("[figs 1 dark]", "[nuts 0 dark]");
});

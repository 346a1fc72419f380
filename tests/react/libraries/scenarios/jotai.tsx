import { Button, CheckBox, ErrorBoundary, Label, Suspense, TextInput, useState } from "edifice";
import { atom, createStore, Provider, useAtom, useAtomValue, useSetAtom } from "jotai";
import { atomWithRefresh, atomWithReset, splitAtom, unwrap, useHydrateAtoms, useResetAtom } from "jotai/utils";
import { useTransition } from "react";
import { fail, later, scenario } from "../harness/scenario";

scenario("jotai: derived, split and resettable atoms, in two providers", async (user) => {
  const owner = atom("");
  const tasks = atomWithReset([{ title: "Sweep" }, { title: "Cook" }]);
  const taskAtoms = splitAtom(tasks, ({ title }) => title);
  const left = atom((get) => get(tasks).filter(({ done }) => !done).length);
  const finishAll = atom(null, (get, set) =>
    set(
      tasks,
      get(tasks).map((task) => ({ ...task, done: true })),
    ),
  );
  function Task({ taskAtom, remove }) {
    const [task, setTask] = useAtom(taskAtom);
    const name = `${useAtomValue(owner)} ${task.title}`;
    return (
      <>
        <CheckBox text={name} checked={task.done ?? false} onChange={(done) => setTask({ ...task, done })} />
        <Button title={`Drop ${name}`} onClick={remove} />
      </>
    );
  }
  function Tasks({ name }) {
    useHydrateAtoms([[owner, name]]);
    const [atoms, dispatch] = useAtom(taskAtoms);
    return (
      <>
        <Button title={`${name} has ${useAtomValue(left)}`} onClick={useSetAtom(finishAll)} />
        <Button title={`Reset ${name}`} onClick={useResetAtom(tasks)} />
        {atoms.map((atom) => (
          <Task key={`${atom}`} taskAtom={atom} remove={() => dispatch({ type: "remove", atom })} />
        ))}
      </>
    );
  }
  const store = createStore();
  await user.open(
    <>
      <Provider store={store}>
        <Tasks name="Ann" />
      </Provider>
      <Provider>
        <Tasks name="Bo" />
      </Provider>
    </>,
  );
  await user.click("Ann Cook");
  await user.click("Drop Bo Sweep");
  await user.click("Bo has 1");
  user.sees("[Ann has 1]", "[Bo has 0]", "☑ Bo Cook");
  await user.click("Reset Bo");
  await user.outside(() => store.set(owner, "Amy"));
  user.sees("[Bo has 2]", "☑ Amy Cook");
});

scenario("jotai: async atoms with Suspense, a transition, a refresh and an error", async (user) => {
  let visits = 0;
  const id = atom(1);
  const person = atomWithRefresh((get) => {
    const number = get(id);
    return later(() => (number === 4 ? fail("no such person") : `person ${number}, visit ${++visits}`));
  });
  const shouted = atom(async (get) => (await get(person)).toUpperCase());
  const latest = unwrap(
    atom((get) => get(person).catch(() => "nobody")),
    (previous) => previous ?? "nobody yet",
  );
  function Person() {
    const [note, setNote] = useState("");
    const [name, refresh] = useAtom(person);
    return (
      <>
        <Label text={name} />
        <Label text={useAtomValue(shouted)} />
        <TextInput testId="note" text={note} onChange={setNote} />
        <Button title="Refresh" onClick={() => refresh()} />
      </>
    );
  }
  function App() {
    const setId = useSetAtom(id);
    const [isPending, start] = useTransition();
    return (
      <>
        <Label text={`latest: ${useAtomValue(latest)}`} />
        <Button title="Next" onClick={() => setId((id) => id + 1)} />
        <Button title="Next, gently" enabled={!isPending} onClick={() => start(() => setId((id) => id + 1))} />
        <ErrorBoundary fallback={(error) => <Label text={error.message} />}>
          <Suspense fallback={<Label text="Loading" />}>
            <Person />
          </Suspense>
        </ErrorBoundary>
      </>
    );
  }
  await user.open(
    <Provider>
      <App />
    </Provider>,
  );
  user.sees("Loading", "latest: nobody yet");
  await user.wait(100);
  await user.type("note", "hi");
  await user.click("Next");
  user.sees("Loading", "latest: person 1, visit 1");
  await user.wait(100);
  user.sees("PERSON 2, VISIT 2", "note=hi");
  await user.click("Next, gently");
  user.sees("(Next, gently)", "person 2, visit 2");
  await user.wait(100);
  await user.click("Refresh");
  await user.wait(100);
  user.sees("person 3, visit 4");
  await user.click("Next");
  await user.wait(100);
  user.sees("no such person");
});

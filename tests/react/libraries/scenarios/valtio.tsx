import { Button, CheckBox, Label, Suspense, TextInput, use, useRef } from "edifice";
import { memo } from "react";
import { proxy, useSnapshot } from "valtio";
import { proxyMap, useProxy } from "valtio/utils";
import { later, scenario } from "../harness/scenario";

scenario("valtio: tracked reads, nested proxies, getters, a Map and a promise", async (user) => {
  const state = proxy({
    draft: "",
    unread: 0,
    todos: [{ title: "Milk", done: false }],
    tags: proxyMap(),
    quote: later(() => "first quote"),
    get left() {
      return this.todos.filter(({ done }) => !done).length;
    },
  });
  function Draft() {
    const { draft } = useSnapshot(state, { sync: true });
    return <TextInput testId="draft" text={draft} onChange={(text) => (state.draft = text)} />;
  }
  // It calls no hook, and reads its part of the parent's snapshot.
  const Plain = ({ todo }) => <Label text={`${todo.title} is ${todo.done ? "done" : "open"}`} />;
  const Todo = memo(({ todo }) => {
    const $todo = useProxy(todo);
    return <CheckBox text={$todo.title} checked={$todo.done} onChange={(done) => ($todo.done = done)} />;
  });
  function Todos() {
    const { todos, left, tags } = useSnapshot(state);
    return (
      <>
        <Label text={`${left} left, tags ${[...tags.keys()]}, render ${++useRef(0).current}`} />
        {todos.map((todo) => (
          <Plain key={todo.title} todo={todo} />
        ))}
        {todos.map(({ title }, index) => (
          <Todo key={`box ${title}`} todo={state.todos[index]} />
        ))}
        <Button title="Add" onClick={() => state.todos.push({ title: state.draft, done: false })} />
      </>
    );
  }
  const Quote = () => <Label text={use(useSnapshot(state).quote)} />;
  await user.open(
    <>
      <Draft />
      <Todos />
      <Suspense fallback="Waiting">
        <Quote />
      </Suspense>
    </>,
  );
  await user.type("draft", "Egg");
  await user.outside(() => state.unread++);
  user.sees("1 left, tags , render 1", "Waiting");
  await user.click("Add");
  await user.click("Milk");
  await user.outside(() => state.tags.set("shop", 1));
  await user.wait(100);
  user.sees("Milk is done", "☐ Egg", "1 left, tags shop, render 4", "first quote");
  await user.outside(() => (state.quote = later(() => "second quote")));
  await user.outside(() => state.todos.reverse().pop());
  await user.wait(100);
  user.sees("second quote");
  user.misses("☑ Milk");
});

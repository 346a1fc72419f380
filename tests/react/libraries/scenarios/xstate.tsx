import { createActorContext, useActorRef, useMachine, useSelector } from "@xstate/react";
import { Button, Label, useState } from "edifice";
import { assign, createMachine, fromPromise, setup } from "xstate";
import { fail, later, scenario } from "../harness/scenario";

scenario("XState: invoked promises, guards, delays and actions that a render provides", async (user) => {
  const machine = setup({
    actors: { load: fromPromise(({ input }) => later(() => (input < 2 ? fail("busy") : "cargo"))) },
    guards: { mayRetry: ({ context }) => context.tries < context.limit },
  }).createMachine({
    context: ({ input }) => ({ tries: 0, limit: input, result: "" }),
    initial: "idle",
    states: {
      idle: { on: { load: "loading" } },
      loading: {
        entry: assign({ tries: ({ context }) => context.tries + 1 }),
        invoke: {
          src: "load",
          input: ({ context }) => context.tries,
          onDone: { target: "done", actions: [assign({ result: ({ event }) => event.output }), "announce"] },
          onError: [{ guard: "mayRetry", target: "waiting" }, "idle"],
        },
      },
      waiting: { after: { 100: "loading" } },
      done: { type: "final" },
    },
  });
  function Loader() {
    const [name, setName] = useState("Ann");
    const [message, setMessage] = useState("nothing yet");
    const actions = { announce: ({ context }) => setMessage(`${context.result} for ${name}`) };
    const [state, send] = useMachine(machine.provide({ actions }), { input: 3 });
    return (
      <>
        <Label text={`${state.value}, try ${state.context.tries}`} />
        <Label text={message} />
        <Button title="Load" enabled={state.can({ type: "load" })} onClick={() => send({ type: "load" })} />
        <Button title="Rename" onClick={() => setName("Bo")} />
      </>
    );
  }
  await user.open(<Loader />);
  await user.click("Load");
  await user.wait(100);
  user.sees("waiting, try 1", "(Load)");
  await user.click("Rename");
  await user.wait(200);
  user.sees("done, try 2", "cargo for Bo");
});

scenario(
  "XState: an actor in a context, spawned children, and an actor that stops with its component",
  async (user) => {
    const count = assign({ count: ({ context }) => context.count + 1 });
    const counter = createMachine({ context: { count: 0 }, on: { add: { actions: count } } });
    const spawnOne = assign({ all: ({ context, spawn }) => [...context.all, spawn(counter)] });
    const Counters = createActorContext(createMachine({ context: { all: [] }, on: { spawn: { actions: spawnOne } } }));
    function Counter({ actor, name }) {
      const count = useSelector(actor, ({ context }) => context.count);
      return <Button title={`${name}: ${count}`} onClick={() => actor.send({ type: "add" })} />;
    }
    let own = null;
    function Own() {
      own = useActorRef(counter);
      return <Counter actor={own} name="own" />;
    }
    function App() {
      const { send } = Counters.useActorRef();
      const all = Counters.useSelector(({ context }) => context.all);
      return (
        <>
          <Button title="Spawn" onClick={() => send({ type: "spawn" })} />
          {all.map((actor, index) => (
            <Counter key={actor.sessionId} actor={actor} name={`child ${index}`} />
          ))}
          {all.length < 2 ? <Own /> : <Label text={`own had ${own.getSnapshot().context.count}`} />}
        </>
      );
    }
    await user.open(
      <Counters.Provider>
        <App />
      </Counters.Provider>,
    );
    await user.click("own: 0");
    await user.click("Spawn");
    await user.click("child 0: 0");
    await user.click("Spawn");
    user.seesOnly("[Spawn]", "[child 0: 1]", "[child 1: 0]", "own had 1");
  },
);

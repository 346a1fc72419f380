import { Button, CheckBox, Label, Suspense, useState } from "edifice";
import useSWR, { SWRConfig, useSWRConfig } from "swr";
import useSWRInfinite from "swr/infinite";
import useSWRMutation from "swr/mutation";
import useSWRSubscription from "swr/subscription";
import { fail, later, scenario } from "../harness/scenario";

const withCache = (app, options = {}) => <SWRConfig value={{ provider: () => new Map(), ...options }}>{app}</SWRConfig>;

scenario("SWR: retries, shared requests and polling", async (user) => {
  let calls = 0;
  const options = {
    fetcher: () => later(() => (++calls < 2 ? fail("busy") : calls)),
    dedupingInterval: 20,
    // The default waits for a random time.
    onErrorRetry: (_error, _key, _config, revalidate, retry) => setTimeout(() => revalidate(retry), 100),
  };
  const Twin = () => <Label text={`twin ${useSWR("clock").data}`} />;
  function Clock() {
    const [polls, setPolls] = useState(false);
    const { data, error, isValidating } = useSWR("clock", { refreshInterval: polls ? 225 : 0 });
    return (
      <>
        <Label text={`${error?.message ?? data}${isValidating ? " …" : ""}`} />
        <CheckBox text="Poll" checked={polls} onChange={setPolls} />
        <Twin />
      </>
    );
  }
  await user.open(withCache(<Clock />, options));
  await user.wait(150);
  user.sees("busy");
  await user.wait(200);
  user.sees("2", "twin 2");
  await user.click("Poll");
  await user.wait(700);
  user.sees("4", "twin 4");
});

scenario("SWR: mutations, optimistic data and a rollback", async (user) => {
  const saved = ["one"];
  const save = (_key, { arg }) => later(() => (arg === "bad" ? fail("refused") : saved.push(arg)));
  function Todos() {
    const { data } = useSWR("todos", () => later(() => [...saved]));
    const { trigger, isMutating, error } = useSWRMutation("todos", save, { throwOnError: false });
    const { mutate } = useSWRConfig();
    const add = (title) => trigger(title, { optimisticData: (todos) => [...todos, `${title}?`] });
    return (
      <>
        <Label text={`${data}: ${isMutating ? "saving" : (error?.message ?? "idle")}`} />
        {["good", "bad"].map((title) => (
          <Button key={title} title={title} onClick={() => add(title)} />
        ))}
        <Button title="Forget" onClick={() => mutate("todos", [], { revalidate: false })} />
      </>
    );
  }
  await user.open(withCache(<Todos />));
  await user.wait(100);
  await user.click("bad");
  user.sees("one,bad?: saving");
  await user.wait(200);
  user.sees("one: refused");
  await user.click("good");
  await user.wait(200);
  user.sees("one,good: idle");
  await user.click("Forget");
  user.sees(": idle");
});

scenario("SWR: Suspense, dependent keys, infinite pages and a subscription", async (user) => {
  let publish = null;
  function Profile({ id }) {
    const { data: name } = useSWR(["name", id], () => later(() => `person ${id}`), { suspense: true });
    const { data: town } = useSWR(["town", name], () => later(() => `town of ${name}`), { keepPreviousData: true });
    return <Label text={`${name}, ${town}`} />;
  }
  function App() {
    const [id, setId] = useState(1);
    const { data, size, setSize } = useSWRInfinite(
      (page) => `page${page}`,
      (key) => later(() => key),
      { revalidateFirstPage: false },
    );
    const news = useSWRSubscription("news", (_key, { next }) => {
      publish = next;
      return () => {};
    });
    return (
      <>
        <Label text={`${data}, news ${news.data}`} />
        <Button title="More" onClick={() => setSize(size + 1)} />
        <Button title="Next" onClick={() => setId(id + 1)} />
        <Suspense fallback="Loading">
          <Profile id={id} />
        </Suspense>
      </>
    );
  }
  await user.open(withCache(<App />));
  user.sees("Loading");
  await user.wait(250);
  user.sees("person 1, town of person 1");
  await user.click("More");
  await user.click("Next");
  await user.outside(() => publish(null, "rain"));
  await user.wait(250);
  user.sees("page0,page1, news rain", "person 2, town of person 2");
});

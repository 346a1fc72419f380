import { expect } from "bun:test";
import {
  focusManager,
  keepPreviousData,
  onlineManager,
  QueryClient,
  QueryClientProvider,
  QueryErrorResetBoundary,
  useInfiniteQuery,
  useIsFetching,
  useMutation,
  useQueries,
  useQuery,
  useQueryClient,
  useSuspenseQuery,
} from "@tanstack/react-query";
import { Button, CheckBox, ErrorBoundary, Label, Suspense, useState } from "edifice";
import { useTransition } from "react";
import { fail, later, scenario } from "../harness/scenario";

const withClient = (app) => <QueryClientProvider client={new QueryClient()}>{app}</QueryClientProvider>;

scenario("TanStack Query: the default retries, polling, going stale, focus and being offline", async (user) => {
  let calls = 0;
  function Clock() {
    const [polls, setPolls] = useState(false);
    const { data, failureCount, fetchStatus, isStale, refetch } = useQuery({
      queryKey: ["clock"],
      queryFn: () => later(() => (++calls < 3 ? fail("busy") : calls)),
      retryDelay: 100,
      staleTime: 200,
      refetchInterval: polls && 225,
    });
    return (
      <>
        <Label text={`data ${data}, ${fetchStatus}`} />
        <Label text={`${failureCount} failures, ${isStale ? "stale" : "fresh"}, ${useIsFetching()} fetching`} />
        <CheckBox text="Poll" checked={polls} onChange={setPolls} />
        <Button title="Refetch" onClick={() => refetch()} />
      </>
    );
  }
  await user.open(withClient(<Clock />));
  await user.wait(350);
  user.sees("2 failures, stale, 1 fetching");
  await user.wait(150);
  user.sees("data 3, idle", "0 failures, fresh, 0 fetching");
  await user.wait(200);
  await user.outside(() => focusManager.setFocused(false));
  await user.outside(() => focusManager.setFocused(undefined));
  await user.wait(100);
  user.sees("data 4, idle");
  await user.outside(() => onlineManager.setOnline(false));
  await user.click("Refetch");
  user.sees("data 4, paused");
  await user.outside(() => onlineManager.setOnline(true));
  await user.wait(100);
  await user.click("Poll");
  await user.wait(700);
  user.sees("data 7, idle");
});

scenario("TanStack Query: mutations, with an optimistic update that is rolled back", async (user) => {
  const saved = ["one"];
  function Todos() {
    const client = useQueryClient();
    const queryKey = ["todos"];
    const { data = [] } = useQuery({ queryKey, queryFn: () => later(() => [...saved]) });
    const { mutate, status, error, reset } = useMutation({
      mutationFn: (title) => later(() => (title === "bad" ? fail("refused") : saved.push(title))),
      async onMutate(title) {
        await client.cancelQueries({ queryKey });
        const before = client.getQueryData(queryKey);
        client.setQueryData(queryKey, [...before, `${title}?`]);
        return { before };
      },
      onError: (_error, _title, { before }) => client.setQueryData(queryKey, before),
      onSuccess: () => client.invalidateQueries({ queryKey }),
    });
    return (
      <>
        <Label text={`${data}: ${error?.message ?? status}`} />
        {["good", "bad"].map((title) => (
          <Button key={title} title={title} onClick={() => mutate(title)} />
        ))}
        <Button title="Reset" onClick={reset} />
      </>
    );
  }
  await user.open(withClient(<Todos />));
  await user.wait(100);
  await user.click("bad");
  user.sees("one,bad?: pending");
  await user.wait(100);
  user.sees("one: refused");
  await user.click("Reset");
  await user.click("good");
  await user.wait(200);
  user.sees("one,good: success");
});

scenario("TanStack Query: pages, infinite and dependent queries, and cancelling", async (user) => {
  const aborted = [];
  function Pages() {
    const [page, setPage] = useState(1);
    const paged = useQuery({
      queryKey: ["page", page],
      queryFn({ signal }) {
        signal.onabort = () => aborted.push(page);
        return later(() => [page, page * 10]);
      },
      placeholderData: keepPreviousData,
    });
    const squares = useQueries({
      queries: (paged.data ?? []).map((n) => ({ queryKey: ["square", n], queryFn: () => later(() => n * n) })),
      combine: (results) => results.map(({ data }) => data ?? "?").join(" "),
    });
    const feed = useInfiniteQuery({
      queryKey: ["feed"],
      queryFn: ({ pageParam }) => later(() => pageParam),
      initialPageParam: 1,
      getNextPageParam: (last) => (last < 2 ? last + 1 : undefined),
    });
    return (
      <>
        <Label text={`page ${paged.data}${paged.isPlaceholderData ? " (old)" : ""}, squares ${squares}`} />
        <Label text={`feed ${feed.data?.pages}`} />
        <Button title="Next" onClick={() => setPage(page + 1)} />
        <Button title="More" enabled={feed.hasNextPage && !feed.isFetching} onClick={() => feed.fetchNextPage()} />
      </>
    );
  }
  await user.open(withClient(<Pages />));
  await user.wait(200);
  await user.click("Next");
  await user.click("Next");
  await user.click("More");
  user.sees("page 1,10 (old), squares 1 100");
  await user.wait(200);
  user.sees("page 3,30, squares 9 900", "feed 1,2", "(More)");
  expect(aborted).toEqual([2]);
});

scenario("TanStack Query: Suspense, a transition, and an error boundary that tries again", async (user) => {
  let isUp = false;
  function Person({ id }) {
    const queryFn = () => later(() => (isUp ? `person ${id}` : fail("down")));
    return <Label text={useSuspenseQuery({ queryKey: [id], queryFn, retry: false }).data} />;
  }
  function App() {
    const [id, setId] = useState(1);
    const [isPending, start] = useTransition();
    return (
      <>
        <Button title="Next" onClick={() => setId(id + 1)} />
        <Button title="Next, gently" enabled={!isPending} onClick={() => start(() => setId(id + 1))} />
        <QueryErrorResetBoundary>
          {({ reset }) => (
            <ErrorBoundary
              fallback={(error, retry) => <Button title={error.message} onClick={() => [reset(), retry()]} />}
            >
              <Suspense fallback="Loading">
                <Person id={id} />
              </Suspense>
            </ErrorBoundary>
          )}
        </QueryErrorResetBoundary>
      </>
    );
  }
  await user.open(withClient(<App />));
  await user.wait(100);
  isUp = true;
  await user.click("down");
  user.sees("Loading");
  await user.wait(100);
  await user.click("Next, gently");
  user.sees("person 1", "(Next, gently)");
  await user.wait(100);
  await user.click("Next");
  user.sees("Loading");
  await user.wait(100);
  user.sees("person 3");
});

import {
  Button,
  HBoxView,
  type JSX,
  Label,
  TextInput,
  useAsync,
  useEffect,
  useState,
  useTheme,
  VScrollView,
  Window,
} from "edifice";
import { card, muted, page } from "../theme";
import { type Answer, type ChemicalElement, startServer } from "./server";

export default function SearchApp(): JSX.Element {
  useTheme();
  const [url, setUrl] = useState<string>();
  useEffect(() => {
    const server = startServer();
    setUrl(server.url.href);
    return () => void server.stop(true);
  }, []);
  return (
    <Window title="Search the elements" sizeOpen={[420, 460]} style={page}>
      {url && <Search url={url} />}
    </Window>
  );
}

export function Search({ url }: { url: string }): JSX.Element {
  const [query, setQuery] = useState("");
  const [attempt, setAttempt] = useState(0);
  const [answer, setAnswer] = useState<Answer>({ matches: [], cancelled: 0 });
  const [status, setStatus] = useState<"searching" | "done" | "failed">("searching");

  // A new query aborts the request in flight, so a slow old answer can never replace a newer one.
  useAsync(
    async (signal) => {
      setStatus("searching");
      try {
        const response = await fetch(`${url}?${new URLSearchParams({ q: query.trim() })}`, { signal });
        if (!response.ok) throw new Error(response.statusText);
        setAnswer((await response.json()) as Answer);
        setStatus("done");
      } catch {
        if (!signal.aborted) setStatus("failed");
      }
    },
    [url, query.trim(), attempt],
  );

  const { matches, cancelled } = answer;
  const summary = { searching: "Searching…", failed: "The server did not answer.", done: `${matches.length} found` };
  return (
    <>
      <TextInput placeholderText="Name or symbol" focusOpen text={query} onChange={setQuery} style={{ fontSize: 15 }} />
      <VScrollView style={[card, { flex: 1, padding: 6 }]}>
        {status !== "failed" && matches.map((element) => <Result key={element.number} {...element} />)}
      </VScrollView>
      <HBoxView style={{ gap: 8 }}>
        <Label
          testId="status"
          text={summary[status]}
          style={[muted, { flex: 1 }, status === "failed" && { color: "palette(danger)" }]}
        />
        {status === "failed" ? (
          <Button title="Try again" onClick={() => setAttempt(attempt + 1)} />
        ) : (
          <Label testId="cancelled" text={`Requests cancelled: ${cancelled}`} style={muted} />
        )}
      </HBoxView>
    </>
  );
}

function Result({ number, symbol, name }: ChemicalElement): JSX.Element {
  return (
    <HBoxView style={{ padding: "4px 8px 4px 4px", gap: 12 }}>
      <Label
        text={symbol}
        style={{
          width: 36,
          height: 32,
          align: "center",
          borderRadius: 6,
          background: "palette(accent-soft)",
          color: "palette(link)",
          fontWeight: "bold",
        }}
      />
      <Label testId="result" text={name} style={{ flex: 1, fontSize: 14 }} />
      <Label text={number} style={muted} />
    </HBoxView>
  );
}

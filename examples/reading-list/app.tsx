import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import {
  Button,
  CheckBox,
  HBoxView,
  type JSX,
  Label,
  Table,
  type TableColumn,
  TextInput,
  useEffectFinal,
  useState,
  useTheme,
  VBoxView,
  Window,
} from "edifice";
import type { Book } from "./book";
import { BookForm } from "./book-form";
import { matches, useFilter } from "./filter";
import { Server, useBooks, useMarkRead } from "./queries";
import { startServer } from "./server";

export default function App(): JSX.Element {
  const [server] = useState(() => startServer());
  useEffectFinal(() => server.stop(true));
  return <ReadingList server={server.url.origin} />;
}

export function ReadingList({ server }: { server: string }): JSX.Element {
  useTheme();
  const [client] = useState(() => new QueryClient());
  return (
    <Server value={server}>
      <QueryClientProvider client={client}>
        <Window title="Reading list" sizeOpen={[760, 430]}>
          <HBoxView style={{ padding: 16, gap: 16 }}>
            <VBoxView style={{ flex: 1, gap: 10 }}>
              <FilterBar />
              <Books />
            </VBoxView>
            <BookForm />
          </HBoxView>
        </Window>
      </QueryClientProvider>
    </Server>
  );
}

function FilterBar(): JSX.Element {
  const { words, search, unreadOnly, setUnreadOnly } = useFilter();
  return (
    <HBoxView style={{ gap: 12 }}>
      <TextInput placeholderText="Title or author" text={words} onChange={search} style={{ flex: 1 }} />
      <CheckBox text="Unread only" checked={unreadOnly} onChange={setUnreadOnly} />
    </HBoxView>
  );
}

const columns: TableColumn<Book>[] = [
  { key: "read", title: "Read", width: 60, editable: true },
  { key: "title", title: "Title", sortable: true },
  { key: "author", title: "Author", sortable: true },
  { key: "year", title: "Year", width: 70, align: "right", sortable: true },
];

function Books(): JSX.Element {
  const { data: books, error, refetch } = useBooks();
  const markRead = useMarkRead();
  const filter = useFilter();
  const problem = error ?? markRead.error;
  const summary = books ? `${books.filter(({ read }) => read).length} of ${books.length} read` : "Loading…";
  return (
    <>
      <Table
        columns={columns}
        rows={books?.filter((book) => matches(book, filter)) ?? []}
        rowKey={({ id }) => id}
        onEdit={({ row }) => markRead.mutate({ id: row.id, read: !row.read })}
        style={{ flex: 1 }}
      />
      <HBoxView style={{ gap: 12 }}>
        <Label text={summary} style={{ flex: 1, color: "palette(muted-text)" }} />
        {problem && <Label text={problem.message} style={{ color: "palette(danger)" }} />}
        {error && <Button title="Try again" onClick={() => refetch()} />}
      </HBoxView>
    </>
  );
}

import {
  type UseMutationResult,
  type UseQueryResult,
  useMutation,
  useQuery,
  useQueryClient,
} from "@tanstack/react-query";
import { createContext, useContext } from "edifice";
import type { Book, NewBook } from "./book";

/** The address of the server. */
export const Server = createContext("");

const queryKey = ["books"];

async function ask<Answer>(url: string, method = "GET", body?: unknown): Promise<Answer> {
  const response = await fetch(url, { method, body: JSON.stringify(body) });
  if (!response.ok) throw new Error(await response.text());
  return (await response.json()) as Answer;
}

export function useBooks(): UseQueryResult<Book[]> {
  const server = useContext(Server);
  return useQuery({ queryKey, queryFn: () => ask<Book[]>(`${server}/books`), refetchInterval: 30_000 });
}

export function useAddBook(): UseMutationResult<Book, Error, NewBook> {
  const [server, client] = [useContext(Server), useQueryClient()];
  return useMutation({
    mutationFn: (book) => ask<Book>(`${server}/books`, "POST", book),
    onSuccess: () => client.invalidateQueries({ queryKey }),
  });
}

type Mark = Pick<Book, "id" | "read">;

/** The tick shows at once, and is taken back if the server refuses it. */
export function useMarkRead(): UseMutationResult<Book, Error, Mark> {
  const [server, client] = [useContext(Server), useQueryClient()];
  const show = ({ id, read }: Mark): void => {
    client.setQueryData<Book[]>(queryKey, (books) => books?.map((book) => (book.id === id ? { ...book, read } : book)));
  };
  return useMutation({
    mutationFn: ({ id, read }) => ask<Book>(`${server}/books/${id}/read`, "PUT", read),
    async onMutate(mark) {
      // An answer that is on its way would bring the old tick back.
      await client.cancelQueries({ queryKey });
      show(mark);
    },
    onError: (_error, { id, read }) => show({ id, read: !read }),
  });
}

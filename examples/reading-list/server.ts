import { type Book, newBook } from "./book";

const CLASSICS = [
  { title: "Frankenstein", author: "Mary Shelley", year: "1818", read: true },
  { title: "Persuasion", author: "Jane Austen", year: "1817", read: false },
  { title: "Moby-Dick", author: "Herman Melville", year: "1851", read: false },
  { title: "Middlemarch", author: "George Eliot", year: "1872", read: true },
  { title: "The Time Machine", author: "H. G. Wells", year: "1895", read: true },
  { title: "Mrs Dalloway", author: "Virginia Woolf", year: "1925", read: false },
];

const refuse = (status: number, message: string): Response => new Response(message, { status });

/** Serves a list of books on a free port of this machine. `delay` holds each answer up, as a network would. */
export function startServer(delay: () => Promise<unknown> = () => Bun.sleep(250)): Bun.Server<undefined> {
  const books: Book[] = CLASSICS.map((book, id) => ({ ...book, id }));

  function add(body: unknown): Response {
    const { data } = newBook.safeParse(body);
    if (!data) return refuse(400, "That is not a book.");
    if (books.some(({ title }) => title.toLowerCase() === data.title.toLowerCase())) {
      return refuse(409, "That book is on the list already.");
    }
    books.push({ ...data, id: books.length, read: false });
    return Response.json(books.at(-1));
  }

  function mark(book: Book | undefined, read: unknown): Response {
    if (!book) return refuse(404, "There is no such book.");
    book.read = read === true;
    return Response.json(book);
  }

  return Bun.serve({
    hostname: "127.0.0.1",
    port: 0,
    routes: {
      "/books": {
        GET: () => delay().then(() => Response.json(books)),
        POST: (request) => delay().then(async () => add(await request.json())),
      },
      "/books/:id/read": {
        PUT: (request) => delay().then(async () => mark(books[Number(request.params.id)], await request.json())),
      },
    },
    error: () => refuse(500, "The server could not do that."),
  });
}

import { afterEach, expect, onTestFinished, setDefaultTimeout, test } from "bun:test";
import { render, screen, user, waitFor } from "edifice/testing";
import { ReadingList } from "./app";
import { useFilter } from "./filter";
import { startServer } from "./server";

const PATIENCE = { timeout: 15_000 };
setDefaultTimeout(60_000);
afterEach(() => useFilter.setState(useFilter.getInitialState()));

const field = (name: string) => screen.getByRole("textbox", { name });

/** Returns the server's network, whose `delay` a test can replace. */
async function open() {
  const network = { delay: (): Promise<unknown> => Promise.resolve() };
  const server = startServer(() => network.delay());
  onTestFinished(() => server.stop(true));
  render(<ReadingList server={server.url.origin} />);
  await screen.findByText("3 of 6 read", PATIENCE);
  return network;
}

test("the filter narrows the list", async () => {
  await open();
  await user.type(screen.getByPlaceholder("Title or author"), "mi");
  expect(screen.getByText("Middlemarch").visible).toBe(true);
  expect(screen.queryByText("Persuasion")).toBeNull();
  await user.click(screen.getByText("Unread only"));
  expect(screen.queryByText("Middlemarch")).toBeNull();
});

test("a tick shows before the server answers, and is taken back if it refuses", async () => {
  const network = await open();
  const answer = Promise.withResolvers();
  const asked = Promise.withResolvers<void>();
  network.delay = () => {
    asked.resolve();
    return answer.promise;
  };
  await user.click(screen.getAllByRole("checkbox").findLast(({ checked }) => !checked) ?? expect.unreachable());
  await screen.findByText("4 of 6 read", PATIENCE);
  await asked.promise;
  answer.reject(new Error("The disk is full."));
  await screen.findByText("The server could not do that.", PATIENCE);
  await screen.findByText("3 of 6 read", PATIENCE);
});

test("the form names each mistake, its own and the server's, and then adds the book", async () => {
  await open();
  await user.type(field("Year"), "18");
  await user.click(screen.getByText("Add"));
  await screen.findByText("Give the book a title.", PATIENCE);
  expect(screen.getByText("Write the year with four digits.").visible).toBe(true);
  await waitFor(() => expect(field("Title").focused).toBe(true), PATIENCE);

  await user.type(field("Title"), "Persuasion");
  await user.type(field("Author"), "Jane Austen");
  await user.type(field("Year"), "15\n");
  await screen.findByText("That book is on the list already.", PATIENCE);

  await user.clear(field("Title"));
  await user.type(field("Title"), "Emma\n");
  await screen.findByText("3 of 7 read", PATIENCE);
  expect(screen.getByRole("cell", { name: "Emma" }).visible).toBe(true);
  await waitFor(() => expect(field("Author").value).toBe(""), PATIENCE);
});

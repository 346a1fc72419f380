import { Database } from "bun:sqlite";
import { afterAll, expect, onTestFinished, test } from "bun:test";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { cleanup, render, screen, user, waitFor } from "edifice/testing";
import SqliteBrowser from "../../examples/sqlite/app";

const PATIENCE = { timeout: 30_000 };
const folder = mkdtempSync(join(tmpdir(), "sqlite-example-"));
afterAll(() => rmSync(folder, { recursive: true }));

const cells = () => screen.queryAllByRole("cell").map(({ text }) => text);
const cell = (name) => screen.findByRole("cell", { name, ...PATIENCE });
const status = (text) => screen.findByText(text, PATIENCE);

/** Opens the app on a new database, and returns a function that reads that file. */
function openWith(sql) {
  const file = join(folder, `${crypto.randomUUID()}.db`);
  using db = new Database(file);
  db.run(sql);
  render(<SqliteBrowser file={file} />);
  const read = (query) => {
    using reader = new Database(file, { safeIntegers: true });
    return reader.query(query).values();
  };
  return { file, read };
}

async function edit(from, to) {
  await user.doubleClick(await cell(from));
  await user.clear(screen.getByRole("textbox"));
  await user.type(screen.getByRole("textbox"), `${to}\n`);
}

async function run(sql) {
  await user.click(screen.getByRole("tab", { name: "Query" }));
  const editor = screen.getByRole("textbox", { name: "SQL" });
  await user.clear(editor);
  await user.type(editor, sql);
  await user.press("Ctrl+Enter");
}

test("the sample's million rows sort, and the last of them can be edited", async () => {
  render(<SqliteBrowser file="" />);
  // The test runner ends without an "exit" event.
  const sample = screen.getByRole("window").text;
  expect(sample).toMatch(/sqlite-\w+[\\/]temporary-sample\.db$/);
  onTestFinished(() => rmSync(dirname(sample), { recursive: true }));
  await status("Rows in readings: 1,000,000");
  expect(cells().slice(0, 4)).toEqual(["1", "sensor-1", "79.19", "NULL"]);

  await user.click(screen.getByRole("columnheader", { name: "humidity" }));
  // A sort that blocked the window could not be seen under way.
  await status("Reading…");
  await waitFor(() => expect(cells().slice(0, 3)).toEqual(["10001", "sensor-1", "0"]), PATIENCE);
  await user.click(await cell("10001"));
  await user.press("End");
  await waitFor(() => expect(cells().at(-2)).toBe("100"), PATIENCE);

  await user.click(screen.getAllByRole("cell").at(-2));
  for (const key of ["1", "0", "1", "Enter"]) await user.press(key);
  await status("CHECK constraint failed: humidity between 0 and 100");
  for (const key of ["9", "Enter"]) await user.press(key);
  await waitFor(() => expect(cells().at(-2)).toBe("9"), PATIENCE);
}, 90_000);

test("the sample is removed when the app exits", async () => {
  const code = `import { makeSample } from "./sample"; console.log(Bun.file(makeSample()).size > 0);`;
  const [cwd, TMPDIR] = [join(import.meta.dir, "../../examples/sqlite"), mkdtempSync(join(folder, "tmp-"))];
  const printed = await Bun.$`${process.execPath} -e ${code}`.cwd(cwd).env({ TMPDIR }).text();
  expect([printed, readdirSync(TMPDIR)]).toEqual(["true\n", []]);
}, 60_000);

test("odd names, keys and values survive an edit", async () => {
  const { read } = openWith(`create table "a ""b" ("the key" blob, n integer, "x.y", __proto__, data, twice as (n * 2),
      primary key ("the key", n)) without rowid;
    insert into "a ""b" values (x'00ff', 9007199254740993, 5, 'one' || char(13, 10) || 'two', x'010203')`);
  await cell("9007199254740993");
  for (const fixed of ["BLOB, 3 bytes", "18014398509481986"]) {
    await user.doubleClick(await cell(fixed));
    expect(screen.queryByRole("textbox")).toBeNull();
  }
  await edit("9007199254740993", "9007199254740995");
  await cell("18014398509481990");
  await edit("5", "9223372036854775807");
  await cell("9223372036854775807");
  await user.doubleClick(await cell(/^one/));
  for (const key of ["End", "s", "Enter"]) await user.press(key);
  expect(read(`select hex("the key"), n, "x.y", __proto__, hex(data) from "a ""b"`)).toEqual([
    ["00FF", 9007199254740995n, 9223372036854775807n, "one\r\ntwos", "010203"],
  ]);
}, 60_000);

test("an edit harms no other row, and does not overwrite what another program wrote", async () => {
  const { file, read } = openWith(`create table t (rowid, name text unique on conflict replace);
    insert into t values (7, 'a'), (7, 'b'), (7, 'c')`);
  await edit("a", "b");
  await status("UNIQUE constraint failed: t.name");
  await edit("a", "007");
  await cell("007");
  using other = new Database(file);
  other.run("update t set name = 'theirs' where name = 'c'");
  await edit("c", "mine");
  await status(/^The row has changed/);
  await user.rightClick(await cell("b"));
  await user.click(screen.getByRole("menuitem", { name: "Set to NULL" }));
  await cell("NULL");
  expect(read("select name from t order by _rowid_")).toEqual([["007"], [null], ["theirs"]]);
}, 60_000);

test("a view sorts but takes no edit, and a broken one says why", async () => {
  openWith(`create table t (n); insert into t values (2), (1);
    create view tens as select n * 10 as ten from t; create view broken as select * from gone`);
  await user.click(await screen.findByText("broken"));
  await status("no such table: main.gone");
  await user.click(screen.getByText("tens"));
  await user.doubleClick(await cell("20"));
  expect(screen.queryByRole("textbox")).toBeNull();
  await user.click(screen.getByRole("columnheader", { name: "ten" }));
  await waitFor(() => expect(cells()).toEqual(["10", "20"]), PATIENCE);
}, 60_000);

test("a query runs all its statements, shows its error, and can be stopped", async () => {
  const { read } = openWith("create table t (n)");
  await status("Rows in t: 0");
  await run("create table u (a); insert into u values ('x;y'); select a, 2 as a from u -- end");
  await waitFor(() => expect(cells()).toEqual(["x;y", "2"]), PATIENCE);
  screen.getByRole("treeitem", { name: "u" });
  await run("select nothing_ from u");
  await status("no such column: nothing_");
  await run("begin; delete from u");
  await status(/rolled back/);
  const endless = "with recursive n(i) as (select 1 union all select i from n)";
  await run(`${endless} select i from n`);
  await status("The first 10,000 rows");
  await run(`${endless} insert into u select i from n`);
  await user.click(screen.getByText("Stop"));
  await status("Stopped.");
  expect(read("select a from u")).toEqual([["x;y"]]);
}, 60_000);

test("a file that SQLite may not write is shown, and refuses an edit", async () => {
  const { file } = openWith("create table t (n); insert into t values ('kept')");
  // A write version above 2 makes the file read-only even for root, whom no permission stops.
  const bytes = readFileSync(file).fill(3, 18, 19);
  writeFileSync(file, bytes);
  await edit("kept", "lost");
  await status("attempt to write a readonly database");
  expect(readFileSync(file)).toEqual(bytes);
}, 60_000);

test("a file that is no database stays as it is, and a missing one is not created", async () => {
  const [notes, missing] = [join(folder, "notes.txt"), join(folder, "missing.db")];
  writeFileSync(notes, "These are notes.");
  render(<SqliteBrowser file={notes} />);
  await status(/^file is not a database/);
  await cleanup();
  render(<SqliteBrowser file={missing} />);
  await status(/^unable to open/);
  expect([readFileSync(notes, "utf8"), existsSync(missing)]).toEqual(["These are notes.", false]);
});

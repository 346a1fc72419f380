import { afterEach, expect, setDefaultTimeout, test } from "bun:test";
import { CLI_TIMEOUT, cleanUp, runCommand } from "../support/cli";
import { counterIn, develop, windowOf } from "./apps";

setDefaultTimeout(CLI_TIMEOUT);
afterEach(cleanUp);

/** A component that keeps `made` in its state, shows `shown`, and runs `action` on a click. */
function holder(name, made, shown, action = "") {
  return `export function ${name}() {
  const [it] = useState(() => ${made});
  const [clicks, setClicks] = useState(0);
  return <Button testId="${name}" title={[clicks, ${shown}].join(" ")} onClick={() => { ${action}; setClicks(clicks + 1); }} />;
}
`;
}

const IMPORTS = 'import { Button, useMemo, useState } from "edifice";\n';

test("an instance in state runs the new methods, getters and statics, and stays an instance", async () => {
  const { project, cli, app } = await develop({
    "app.tsx": windowOf("<Members /><Identity /><Forms />", 'import { Forms, Identity, Members } from "./parts";'),
    "parts.tsx": `${IMPORTS}import Anonymous, { Base, Expression, Mixed, Space } from "./base"; import { Sub } from "./sub";
${holder("Members", "new Sub()", "it.n, it.say(), it.label, it.constructor.kind(), it.constructor.tag, typeof it.gone", "it.n++")}
${holder("Identity", "[new Sub(), Sub, new Base()]", "it[0] instanceof Base, it[0].constructor === Sub, new Sub() instanceof it[1], it[2] instanceof Sub, it[1].kind()")}
${holder("Forms", "[new Anonymous(), new Expression(), new Mixed(), new Space.Inner()]", "...it.map((each) => each.say())")}`,
    "sub.ts":
      'import { Base } from "./base";\nexport class Sub extends Base { say() { return "sub-" + super.say(); } }',
    "base.ts": `const word = "old";
export class Base {
  n = 0;
  static tag = word;
  static kind() { return word; }
  get label() { return word; }
  say() { return word; }
  gone() {}
}
export default class { say() { return word; } }
export const Expression = class { say() { return word; } };
const mix = (Parent) => class extends Parent { say() { return "mixed-" + word; } };
export const Mixed = mix(Base);
export namespace Space { export class Inner { say() { return word; } } }`,
  });
  await app.click("Members");
  project.write("base.ts", project.read("base.ts").replace("gone() {}", ""));
  for (const [before, word] of [
    ["old", "new"],
    ["new", "newer"],
  ]) {
    project.edit("base.ts", `"${before}"`, `"${word}"`);
    await app.shows(
      `1 1 sub-${word} ${word} ${word} ${word} undefined`,
      `0 true true true false ${word}`,
      `0 ${word} ${word} mixed-${word} ${word}`,
    );
  }
  expect(cli.stderr).toBe("");
});

test("private members keep their values, and arrow fields and bound methods run the new code", async () => {
  const { project, cli, app } = await develop({
    "app.tsx": windowOf("<Part />", 'import { Part } from "./part";'),
    "part.tsx": `${IMPORTS}import { Tally } from "./tally";
${holder("Part", "((t) => [t, t.arrow, t.bound])(new Tally())", "it[0].read(), it[1](), it[2](), Tally.has(it[0])", "it[0].add()")}`,
    "tally.ts": `export class Tally {
  #count = 0
  #hidden = () => "v1"
  arrow = () => "v1:" + this.#count
  constructor() { this.bound = this.bound.bind(this) }
  #format() { return "v1:" + this.#count + this.#hidden() }
  add() { this.#count++ }
  read() { return this.#format() }
  bound() { return "v1" }
  static has(value) { return #count in value }
}`,
  });
  await app.click("Part");
  const added = "#extra() { return 10 }\n  add() { this.#count += this.#extra() }";
  project.write(
    "tally.ts",
    project
      .read("tally.ts")
      .replaceAll("v1", "v2")
      .replace(/add\(\).*/, added),
  );
  await app.shows("1 v2:1v2 v2:1 v2 true");
  await app.click("Part");
  await app.shows("2 v2:11v2 v2:11 v2 true");
  expect(cli.stderr).toBe("");
});

test("the rewritten classes behave as they do without reload", async () => {
  const { project, cli } = await develop({
    "app.tsx": windowOf("", 'import "./probe";'),
    "probe.ts": `const attempt = (work) => { try { return work(); } catch (error) { return error.name; } };
abstract class A<T> {
  #x: number = 1; static #made = 0; static readonly title = this.name; #unset?: T
  declare late: string
  after = this.#x + 1
  wrapped = (() => this.#x)
  sum = async (a: number, b: number): Promise<number> => a + b + this.#x
  get #twice() { return this.#x * 2 }
  set #twice(to) { this.#x = to / 2 }
  static #count() { return ++A.#made }
  async *#items() { yield this.#x }
  constructor(private given = 5) { A.#count(); Object.freeze(this) }
  run(other?: A<T>) {
    this.#twice += 4; [this.#x] = [this.#x + 1]; this.#unset ??= 7 as T;
    const Inner = class { #x = "inner"; read(outer) { return this.#x + outer.#twice } };
    return [this
      .#x, other?.#x, this.#unset, A.#made, #x in (this), #x in {}, #twice in this, new Inner().read(this), typeof this.#items().next];
  }
  static peek(value) { return value.#x }
}
class B extends A<number> { #x = "b"; own() { return this.#x } }
const b = new B();
function Tight(){}Object.assign(Tight,{})||0;class Even { static [Symbol.hasInstance](n) { return n % 2 === 0 } }
const table = { Page<T>(this: any, props: T) { return this.word ?? useNothing() }, word: "this" };
console.log("probe", JSON.stringify([b.run(), b.run(b), b.own(), b.wrapped(), await b.sum(1, 2), b.sum.name, b.sum.length,
  Reflect.ownKeys(b).map(String), { ...b }, A.title, attempt(() => A.peek({})), attempt(() => A.peek(new Proxy(b, {}))),
  2 instanceof Even, table.Page(1), table.Page.name, (class {}).name]));`,
  });
  const { stdout } = await runCommand([process.execPath, "probe.ts"], { cwd: project.folder });
  expect(stdout).toContain('"TypeError","TypeError"');
  expect(cli.output).toContain(stdout);
});

const CART = `export class Cart {
  items: string[] = [];
  total() { return "total " + this.items.length; }
}`;

const SHOP = {
  "app.tsx": windowOf(
    "<Keeper make={() => new Map([[1, { cart: new Sale() }]])} /><Other />",
    'import { Sale } from "./sale"; import { Keeper } from "./keeper"; import { Other } from "./other";',
  ),
  "cart.ts": CART,
  "sale.ts": 'import { Cart } from "./cart";\nexport class Sale extends Cart {}',
  "other.tsx": counterIn("Other"),
  // Neither of these components imports the class, so neither gets new code.
  "keeper.tsx": `${IMPORTS}
const Total = ({ cart }) => <Button title={useMemo(() => cart.total(), [cart])} />;
export function Keeper({ make }) {
  const [carts] = useState(make);
  const [clicks, setClicks] = useState(0);
  return <><Button title={"Keeper " + clicks} onClick={() => setClicks(clicks + 1)} /><Total cart={carts.get(1).cart} /></>;
}`,
};

test("a changed field or constructor resets only the state that holds an instance, and says so", async () => {
  const { project, cli, app } = await develop(SHOP);
  await app.click("Keeper 0");
  await app.click("Other 0");
  project.write("cart.ts", CART.replace('"total "', '"sum "').replace("items: string[]", "/* Bought. */ items: any"));
  await app.shows("Keeper 1", "sum 0", "Other 1");
  expect(cli.stderr).toBe("");

  project.write("cart.ts", CART.replace("total()", "tax = { rate: 7 };\ntotal()").replace("items.length", "tax.rate"));
  await app.shows("Keeper 0", "total 7", "Other 1");
  await cli.waitFor(/fields of Cart.* changed\. The state of <Keeper> held an old instance, and was reset/);

  await app.click("Keeper 0");
  project.edit("cart.ts", "total()", "constructor() { this.tax.rate++; }\ntotal()");
  await app.shows("Keeper 0", "total 8", "Other 1");
  expect(cli.stderr).not.toContain("TypeError");
});

test("an instance that has copied a method is reset when that method changes, and not before", async () => {
  const copying = 'constructor() { for (const name of ["total"]) this[name] = this[name].bind(this); }\ntotal()';
  const { project, cli, app } = await develop({ ...SHOP, "cart.ts": CART.replace("total()", copying) });
  await app.click("Keeper 0");
  project.edit("cart.ts", "total()", "other() {}\ntotal()");
  await cli.waitFor("Reloaded");
  await app.shows("Keeper 1", "total 0", "Other 0");
  project.edit("cart.ts", '"total "', '"sum "');
  await app.shows("Keeper 0", "sum 0", "Other 0");
  await cli.waitFor("An instance of Sale has its own copy of a member that changed. The state of <Keeper>");
});

test("a save that fails leaves instances their code and components their state", async () => {
  const { project, cli, app } = await develop({
    ...SHOP,
    "keeper.tsx": SHOP["keeper.tsx"]
      .replace("useMemo(() => cart.total(), [cart])", "cart.total()")
      .replace("<Total", "<Total n={clicks}"),
  });
  let clicks = 0;
  const throwing = CART.replace("return", 'throw new Error("bad");');
  for (const source of [throwing, throwing.replace("[];", "[1];"), `${throwing}\nthrow new Error("bad");`]) {
    cli.stderr = "";
    project.write("cart.ts", source);
    await cli.waitFor("Error: bad");
    await app.click(`Keeper ${clicks}`);
    await app.shows(`Keeper ${++clicks}`, "total 0", "Other 0");
  }
  project.write("cart.ts", CART.replace('"total "', '"sum "'));
  await app.shows("Keeper 3", "sum 0", "Other 0");
  expect(cli.stderr).not.toContain("edifice:");
});

test("components keep their state as methods, static members, entries of tables, and inside wrappers", async () => {
  const body = (name) =>
    `{ const [n, setN] = useState(0); return <Button title={word + " ${name} " + n} onClick={() => setN(n + 1)} />; }`;
  const kinds = ["method", "computed", "static", "field", "space", "route", "map", "set", "made", "inline", "named"];
  const { project, app } = await develop({
    "app.tsx": windowOf("{all.map((Each, i) => <Each key={i} />)}", 'import { all } from "./kinds";'),
    "node_modules/observer/index.js": "export const observer = (render) => (props) => render(props);",
    "kinds.tsx": `import { Button, useState } from "edifice"
import { observer } from "observer"
const word = "old"
const Parts = { /* parts */ Method() ${body("method")}, ["a" + "b"]() ${body("computed")} }
class Kit { static Static() ${body("static")} static Field = () => ${body("field")} }
namespace Space { export function Inner() ${body("space")} }
const routes = [/* routes */ { path: "/", page: () => ${body("route")} }]
const pages = new Map([/* pages */ ["home", () => ${body("map")}]])
/* calls */
pages.set("about", () => ${body("set")})
function make() { return { view() ${body("made")} } }
const made = make()
const Inline = observer(() => ${body("inline")})
function Plain() ${body("named")}
const Named = observer(Plain)
export const all = [Parts.Method, Parts.ab, Kit.Static, Kit.Field, Space.Inner, routes.at(-1).page, pages.get("home"),
  pages.get("about"), made.view, Inline, Named]`,
  });
  for (const kind of kinds) await app.click(`old ${kind} 0`);
  const source = project
    .read("kinds.tsx")
    .replace('"old"', '"new"')
    .replace("/* parts */", `First() ${body("added")},`)
    .replace("/* routes */", `{ path: "/first", page: () => ${body("added")} },`)
    .replace("/* pages */", `["first", () => ${body("added")}],`)
    .replace("/* calls */", `pages.set("second", () => ${body("added")})`);
  project.write("kinds.tsx", source);
  await app.shows(...kinds.map((kind) => `new ${kind} 1`));
});

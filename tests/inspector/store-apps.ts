// One app for each way of keeping a store. Each has the same buttons and shows the same texts.
import { mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { checkout, type Project } from "../support/cli";
import { libraries, requireLibraries } from "../support/libraries";

const APP = `import { Button, Label, TextInput, Window } from "edifice";
import { add, setNote, useItem, useItems, useNote } from "./cart";
const Item = ({ index }) => <Label testId="item">{useItem(index)}</Label>;
const Note = () => <TextInput testId="note" text={useNote()} onChange={setNote} />;
export default function Shop() {
  const items = useItems();
  return (
    <Window title="Shop" sizeOpen={[300, 200]}>
      <Button title="Add" onClick={() => add()} />
      <Note />
      {items.map((_, index) => <Item key={index} index={index} />)}
    </Window>
  );
}`;

const NEXT = '(items) => ({ name: "Item " + (items.length + 1), added: new Date(0) })';
const TEXT = '(item) => item.name + " of " + item.added.getUTCFullYear()';

export const STORE_APPS = {
  zustand: {
    action: "cart/add",
    "cart.ts": `import { create } from "zustand";
import { devtools } from "zustand/middleware";
const next = ${NEXT}, text = ${TEXT};
const useCart = create(devtools((set) => ({
  items: [],
  note: "",
  actions: { add: () => set(({ items }) => ({ items: [...items, next(items)] }), false, "cart/add") },
})));
export const add = () => useCart.getState().actions.add();
export const setNote = (note) => useCart.setState({ note });
export const useItems = () => useCart((state) => state.items);
export const useItem = (index) => useCart((state) => text(state.items[index]));
export const useNote = () => useCart((state) => state.note);`,
  },
  "Redux Toolkit": {
    action: "cart/added",
    "cart.ts": `import { configureStore, createSlice } from "@reduxjs/toolkit";
import { useSyncExternalStore } from "react";
const next = ${NEXT}, text = ${TEXT};
const { reducer, actions } = createSlice({
  name: "cart",
  initialState: { items: [], note: "" },
  reducers: {
    added(state) { state.items.push(next(state.items)); },
    noted(state, { payload }) { state.note = payload; },
  },
});
const store = configureStore({ reducer, middleware: (defaults) => defaults({ serializableCheck: false, immutableCheck: false }) });
const useCart = (select) => useSyncExternalStore(store.subscribe, () => select(store.getState()));
export const add = () => store.dispatch((dispatch) => dispatch(actions.added()));
export const setNote = (note) => store.dispatch(actions.noted(note));
export const useItems = () => useCart((state) => state.items);
export const useItem = (index) => useCart((state) => text(state.items[index]));
export const useNote = () => useCart((state) => state.note);`,
  },
  valtio: {
    action: "set:items.0",
    "cart.ts": `import { proxy, useSnapshot } from "valtio";
import { devtools } from "valtio/utils";
const next = ${NEXT}, text = ${TEXT};
const cart = proxy({ items: [], note: "" });
devtools(cart);
export const add = () => cart.items.push(next(cart.items));
export const setNote = (note) => { cart.note = note; };
export const useItems = () => useSnapshot(cart).items;
export const useItem = (index) => text(useSnapshot(cart.items[index]));
export const useNote = () => useSnapshot(cart, { sync: true }).note;`,
  },
  inspectStore: {
    action: "set items",
    "cart.ts": `import { inspectStore, useSyncExternalStore } from "edifice";
const next = ${NEXT}, text = ${TEXT};
let state = { items: [], note: "" };
const listeners = new Set();
const subscribe = (listener) => { listeners.add(listener); return () => listeners.delete(listener); };
const setState = (value) => { state = value; for (const listener of listeners) listener(); };
inspectStore("cart", { subscribe, getState: () => state, setState });
export const add = () => setState({ ...state, items: [...state.items, next(state.items)] });
export const setNote = (note) => setState({ ...state, note });
export const useItems = () => useSyncExternalStore(subscribe, () => state.items);
export const useItem = (index) => useSyncExternalStore(subscribe, () => text(state.items[index]));
export const useNote = () => useSyncExternalStore(subscribe, () => state.note);`,
  },
};

export function filesOf(library: keyof typeof STORE_APPS): Record<string, string> {
  return { "app.tsx": APP, "cart.ts": STORE_APPS[library]["cart.ts"] };
}

/** Makes a project what `edifice init` and installing the libraries would. */
export function installLibraries(project: Project): Project {
  requireLibraries();
  project.write("package.json", "{}");
  project.write("bunfig.toml", '[test]\npreload = ["edifice/preload"]\n');
  project.write("tsconfig.json", JSON.stringify({ compilerOptions: { jsx: "react-jsx", jsxImportSource: "edifice" } }));
  mkdirSync(project.path("node_modules"));
  symlinkSync(checkout, project.path("node_modules/edifice"));
  const installed = join(libraries, "node_modules");
  for (const name of readdirSync(installed)) symlinkSync(join(installed, name), project.path(`node_modules/${name}`));
  return project;
}

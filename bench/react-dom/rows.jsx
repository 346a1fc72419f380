/** @jsxImportSource react */
// The rows workload in React DOM. bench/browser/rows.ts calls `runRound`, and reads the times from Chromium's trace.
import { memo, useState } from "react";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import { append, PLAIN_STEPS, SELECTED_COLOR, STYLED_COLOR } from "../rows/steps";

const SHEET = `
  body { margin: 0; font: 9pt sans-serif }
  .list { height: 100vh; overflow: auto }
  .row { display: flex; align-items: center }
  .row > * { flex: 1 }
  .selected { background: ${SELECTED_COLOR} }
  .styled .row { background: ${STYLED_COLOR} }
  .styled .id { color: #555555; padding: 0 4px }
  .styled .text { color: #112233; font-weight: bold }
  .styled button { background: #dd3333; color: white; border: 0; border-radius: 3px; padding: 2px 8px }`;

const Row = memo(({ item, selected }) => (
  <div className={selected ? "row selected" : "row"}>
    <span className="id">{item.id}</span>
    <span className="text">{item.text}</span>
    <button type="button" onClick={() => console.log(item.id)}>
      Remove
    </button>
  </div>
));

function Rows({ styled, control }) {
  const [{ items, selected }, setState] = useState({ items: [] });
  control(setState);
  return (
    <div className={styled ? "list styled" : "list"}>
      {items.map((item) => (
        <Row key={item.id} item={item} selected={item.id === selected} />
      ))}
    </div>
  );
}

const EMPTY = { items: [] };
const PAUSE_MS = 30;

const nextFrame = () => new Promise(requestAnimationFrame);

/** Lets the last frame's work end, so that none of it falls into the next step. */
async function rest() {
  await nextFrame();
  await nextFrame();
  await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
}

function verify({ items, selected }) {
  const rows = document.querySelector(".list").children;
  const isRight = ({ id, text }, index) =>
    rows[index].textContent === `${id}${text}Remove` &&
    rows[index].classList.contains("selected") === (id === selected);
  if (rows.length !== items.length || !items.every(isRight)) throw new Error("The page shows the wrong rows.");
}

async function inList(styled, work) {
  const root = createRoot(document.body.appendChild(document.createElement("main")));
  let setState;
  const control = (set) => {
    setState = set;
  };
  flushSync(() => root.render(<Rows styled={styled} control={control} />));
  await work((state) => flushSync(() => setState(state)));
  root.unmount();
  document.querySelector("main").remove();
}

async function time(setState, name, step, before, count) {
  await rest();
  performance.mark(`${name} start`);
  const state = step(before, count);
  setState(state);
  performance.mark(`${name} rendered`);
  requestAnimationFrame(() => performance.mark(`${name} frame`));
  await rest();
  verify(state);
  return state;
}

document.head.appendChild(document.createElement("style")).textContent = SHEET;

globalThis.runRound = async (count) => {
  await inList(false, async (setState) => {
    let state = EMPTY;
    for (const [name, step] of Object.entries(PLAIN_STEPS)) state = await time(setState, name, step, state, count);
  });
  await inList(false, async (setState) => {
    const state = PLAIN_STEPS.create(EMPTY, count);
    setState(state);
    document.querySelectorAll("button")[20].focus();
    document.querySelector(".list").scrollTop = 300;
    await time(setState, "append", append, state, count);
  });
  await inList(true, (setState) => time(setState, "styled", PLAIN_STEPS.create, EMPTY, count));
};

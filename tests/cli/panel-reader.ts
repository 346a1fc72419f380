// Runs inside the app under test: see PANEL_READER.

import { native } from "../../core/qt/addon";
import { hosts } from "../../core/qt/instance";
import { panelOf } from "../../core/qt/overlay";

process.stdin.unref();
process.stdin.on("data", (question) => {
  const panels = [...hosts].flatMap(({ windows }) => [...windows].flatMap((window) => panelOf(window) ?? []));
  const texts = panels.filter((id) => native.get(id, "visible")).map((id) => native.get(id, "text"));
  console.log(`panel ${String(question).trim()}: ${JSON.stringify(texts.join("\n"))}`);
});

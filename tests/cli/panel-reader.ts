// Runs inside the app under test: see PANEL_READER.

import { native } from "../../core/qt/addon";
import { hosts } from "../../core/qt/instance";

process.stdin.unref();
process.stdin.on("data", (question) => {
  const panels = [...hosts].flatMap(({ windows }) => [...windows].flatMap((window) => window.recall("panel") ?? []));
  const texts = panels.filter((id) => native.get(id, "visible")).map((id) => native.get(id, "text"));
  console.log(`panel ${String(question).trim()}: ${JSON.stringify(texts.join("\n"))}`);
});

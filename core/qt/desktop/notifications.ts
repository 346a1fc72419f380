import { clearTimeout, setTimeout } from "node:timers";
import { isPlainObject } from "../../reconciler/equality";
import { listenTo, native, startQt, stopListeningTo } from "../addon";
import { aFunction, assertValid, aText, check } from "../checks";
import { bringToFront } from "../elements/window";
import { showToWatchers } from "../events/dispatch";
import { flushAll } from "../events/edits";
import { hosts } from "../instance";
import { callBack } from "./callbacks";
import { simulatedDesktop } from "./simulation";
import { openToast } from "./toasts";
import type { NotifyOptions } from "./types";

/** Longer than the C++ layer waits for the daemon's two answers. */
const LONGEST_WAIT_MS = 10_000;

/** Resolves to whether the daemon has taken it. */
function sendToDaemon(title: string, body: string, click: () => void): Promise<boolean> {
  // D-Bus would end a text at this character.
  const id = native.sendNotification(title.replaceAll("\0", " "), body.replaceAll("\0", " "));
  if (!id) return Promise.resolve(false);
  return new Promise((resolve) => {
    // The timer also keeps a program that has nothing else to do from exiting before the daemon has answered.
    const timer = setTimeout(resolve, LONGEST_WAIT_MS, false);
    listenTo(id, (name) => {
      clearTimeout(timer);
      resolve(name !== "failed");
      if (name === "clicked") click();
      else if (name !== "sent") stopListeningTo(id);
    });
  });
}

export async function sendNotification(options: NotifyOptions): Promise<void> {
  assertValid("notify's options", check("an object such as { title, body }", isPlainObject), options);
  const { onClick } = options;
  assertValid("notify's title", aText, options.title);
  assertValid("notify's body", aText, options.body ?? "");
  if (onClick != null) assertValid("notify's onClick", aFunction, onClick);
  const [title, text] = [String(options.title), String(options.body ?? "")];
  const isHeadless = startQt() === "offscreen";
  const [host] = hosts;
  const click = (): void => {
    showToWatchers({ name: "notification", target: undefined, detail: title });
    if (!callBack(host, "notification click", onClick) || !host) return;
    flushAll();
    bringToFront(host);
  };
  const isShown =
    simulatedDesktop()?.notify(title, text, click) ?? (!isHeadless && (await sendToDaemon(title, text, click)));
  if (isShown || (host && !hosts.has(host))) return;
  // It stays, as the user may be away, and no history of notifications will keep it.
  openToast({ title, text, action: onClick && { label: "Open", run: click }, duration: Infinity, mustBeSeen: true });
}

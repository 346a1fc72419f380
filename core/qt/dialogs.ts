import { existsSync } from "node:fs";
import { basename, dirname } from "node:path";
import { isPlainObject } from "../reconciler/equality";
import { listenTo, native, startQt, stopListeningTo } from "./addon";
import type { Id } from "./addon/types";
import { type AnyCheck, anInteger, aString, check, listOf, show } from "./checks";
import { escapeMnemonics } from "./text";

/** Options of `alert`. */
export interface AlertOptions {
  /** Sets the title of the dialog's window. @default "" */
  title?: string;
  /** Sets the index of the button that Enter presses. @default 0 */
  defaultChoice?: number;
}

/** Options of `openFileDialog` and `saveFileDialog`. */
export interface FileDialogOptions {
  /** Sets the title of the dialog's window. Without it, the title is "Open" or "Save". */
  title?: string;
  /** Names the folder to start in, or a file to propose. */
  path?: string;
  /** Lists the kinds of file to offer, such as `["Text (*.txt *.md)", "All files (*)"]`. */
  filters?: readonly string[];
}

const open = new Set<Id>();
const strings = listOf(aString);

function assertValid(what: string, { accepts, expected }: AnyCheck, value: unknown): void {
  if (!accepts(value)) throw new TypeError(`${what} must be ${expected}, but is ${show(value)}.`);
}

/** Resolves to undefined if the dialog goes without an answer. */
function answerOf<Answer>(showDialog: () => Id): Promise<Answer | undefined> {
  startQt();
  const id = showDialog();
  open.add(id);
  return new Promise((resolve) => {
    listenTo(id, (_name, answer) => {
      stopListeningTo(id);
      open.delete(id);
      resolve(answer as Answer | undefined);
    });
  });
}

/** Closes every dialog as if the user had cancelled it. */
export function closeDialogs(): void {
  for (const id of open) native.call(id, "reject");
}

/** Shows a message, and resolves to the index of the button chosen, or to null if it was closed. The app runs on. */
export async function alert(
  message: string,
  choices: readonly string[] = ["OK"],
  { title = "", defaultChoice = 0 }: AlertOptions = {},
): Promise<number | null> {
  assertValid("alert's choices", strings, choices);
  const labels = (choices.length > 0 ? choices : ["OK"]).map(escapeMnemonics);
  assertValid("alert's defaultChoice", anInteger(0, labels.length - 1), defaultChoice);
  const index = await answerOf<number>(() => native.showAlert(String(title), String(message), labels, defaultChoice));
  return index === undefined || index < 0 ? null : index;
}

/** Asks for a line of text, and resolves to it, or to null if the user cancels. */
export async function prompt(
  message: string,
  text = "",
  { title = "" }: { title?: string } = {},
): Promise<string | null> {
  return (await answerOf<string>(() => native.showPrompt(String(title), String(message), String(text)))) ?? null;
}

async function askForFile(kind: "open" | "save" | "folder", options: FileDialogOptions): Promise<string | null> {
  const { title = kind === "save" ? "Save" : "Open", path = "", filters = [] } = options;
  assertValid("A file dialog's options", check("an object", isPlainObject), options);
  assertValid("A file dialog's path", aString, path);
  assertValid("A file dialog's filters", strings, filters);
  return (await answerOf<string>(() => native.showFileDialog(kind, String(title), path, [...filters]))) || null;
}

async function askForExisting(kind: "open" | "folder", options: FileDialogOptions): Promise<string | null> {
  const path = await askForFile(kind, options);
  if (path === null || existsSync(path)) return path;
  const message = `There is no ${kind === "folder" ? "folder" : "file"} ${basename(path)}.`;
  if ((await alert(message, ["OK"], options)) === null) return null;
  return askForExisting(kind, { ...options, path: dirname(path) });
}

/** Resolves to the path of a file that exists, or to null if the user cancels. */
export function openFileDialog(options: FileDialogOptions = {}): Promise<string | null> {
  return askForExisting("open", options);
}

/** Resolves to the path of a folder that exists, or to null if the user cancels. */
export function openFolderDialog(options: Omit<FileDialogOptions, "filters"> = {}): Promise<string | null> {
  return askForExisting("folder", options);
}

/** Resolves to a path to write to, or to null if the user cancels. It asks before it names a file that exists. */
export async function saveFileDialog(options: FileDialogOptions = {}): Promise<string | null> {
  const path = await askForFile("save", options);
  if (path === null || !existsSync(path)) return path;
  const choice = await alert(`${basename(path)} exists already. Replace it?`, ["Cancel", "Replace"], options);
  if (choice === null) return null;
  return choice === 1 ? path : saveFileDialog({ ...options, path: dirname(path) });
}

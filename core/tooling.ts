// The one door through which the inspector and the command line reach the core. It is not public API.
// `edifice run` and built apps come through here too, so what only a development tool needs is loaded by `attach`.
import type { App } from "./qt/app";
import type { AttachedApp } from "./tooling/attached-app";

// Find an app's project and its name.
export { givenAppName, projectFolder, settingsNameOf } from "./app-name";
// What Edifice has warned of, such as a misspelt prop.
export { pastWarnings } from "./qt/checks";
// The text that Qt shows for a caption with "&" in it.
export { stripMnemonics } from "./qt/text";
// Read a value of the app's without running any of its code.
export { classNameOf, entriesOf, field, type Kind, kindOf, pathStep, sizeOf, textField } from "./reconciler/reflect";
// Find the place of an error or a component in the source.
export { isOurFrame, parseStack, type SourcePosition, type StackFrame } from "./reconciler/source";
// Watch an app, show its past, find and picture its widgets, send it input, and save its state.
export type { AttachedApp, Observer } from "./tooling/attached-app";
export type { InputEvent, KeyInput, MouseInput, WheelInput } from "./tooling/input-event";
// Start Qt, and say where the parts of Edifice are.
export * from "./tooling/launch";
// Read the tree of nodes.
export * from "./tooling/nodes";
// Swap components for their new code.
export * from "./tooling/reload";
export type { SavedCause, SavedEntry, Session, SessionStep } from "./tooling/sessions";
// Watch stores and set them back.
export * from "./tooling/stores";
export type * from "./tooling/tree-types";
export type { ViewState, ViewStates } from "./tooling/views";
export type { Widget } from "./tooling/widget";
export type { Query, WidgetBranch } from "./tooling/widgets";

/** Gives a tool its hold on an app. Attaching costs the app nothing until the tool calls `watch`. */
export function attach(app: App): AttachedApp {
  const { AttachedApp } = require("./tooling/attached-app") as typeof import("./tooling/attached-app");
  return new AttachedApp(app);
}

/** Whether an error says that a session cannot be saved or opened. Its message is then meant for the user. */
export function isSessionError(error: unknown): error is Error {
  return error instanceof Error && error.name === "SessionError";
}

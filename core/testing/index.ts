import { startQt } from "../qt/addon";
import "./screenshots";

export { type Desktop, desktop, type SentNotification, type TrayIcon } from "./desktop";
export type { Match } from "./match";
export { type Queries, type RoleOptions, screen, type TextMatcher, within } from "./queries";
export {
  cleanup,
  liveWidgets,
  type RenderedHook,
  type RenderedView,
  type RenderOptions,
  render,
  renderHook,
} from "./render";
export type { Role } from "./roles";
export type { ScreenshotOptions } from "./screenshots";
export type { WidgetJSON } from "./tree";
export { type DragOptions, type DropContent, type PointerOptions, type User, user } from "./user";
export { type WaitOptions, waitFor } from "./wait";

// Now, and not in the first test: its time limit would cut short the compiling on first use.
startQt({ testing: true });

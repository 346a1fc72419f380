import type { RawKey } from "../../core/qt/events/convert";
import { type InputRecord, watchInput } from "../../core/qt/events/dispatch";
import type { QtHost } from "../../core/qt/host";
import type { Instance } from "../../core/qt/instance";
import { outline, showBanner } from "../../core/qt/overlay";
import { windowsOf } from "../../core/qt/probe";
import type { Node } from "../../core/reconciler/node";
import type { Root } from "../../core/reconciler/root";
import { isVisible, ownNode, widgetsOf } from "./widgets";

const PAST = "In the past · input is off";
const PICKING = "Click a widget to inspect it · Esc cancels";

/** What the inspector puts on the native windows: a banner in the past, an outline, and the picking of a widget. */
export class Marks {
  picking = false;
  private readonly stopRefreshing: () => void;
  private stopPicking: (() => void) | undefined;
  private outlined: Node | undefined;
  private readonly banners = new Map<Instance, string>();

  /** `onPicked` is called when picking ends by the user's doing in the window. */
  constructor(
    private readonly root: Root,
    private readonly onPicked: (node: Node | undefined) => void,
  ) {
    this.stopRefreshing = (root.host as QtHost).onFinish(this.refresh);
  }

  stop(): void {
    this.setPicking(false);
    this.outline(undefined);
    this.stopRefreshing();
  }

  outline(node: Node | undefined): void {
    if (node === this.outlined) return;
    this.outlined = node;
    outline(node && widgetsOf(node).find(isVisible));
  }

  setPicking(on: boolean): void {
    if (on === this.picking) return;
    this.picking = on;
    this.stopPicking?.();
    this.stopPicking = on ? watchInput(this.pick) : undefined;
    this.outline(undefined);
    this.refresh();
  }

  /** Runs after each commit and each step of travel, which may have opened a window. */
  private readonly refresh = (): void => {
    if (this.outlined && !this.outlined.shown) this.outline(undefined);
    const text = this.picking ? PICKING : this.root.travelling ? PAST : undefined;
    if (!text) {
      for (const window of this.banners.keys()) showBanner(window, undefined);
      if (this.banners.size > 0) this.banners.clear();
      return;
    }
    for (const window of this.banners.keys()) if (window.destroyed) this.banners.delete(window);
    for (const window of windowsOf(this.root)) {
      if (this.banners.get(window) !== text) showBanner(window, text);
      this.banners.set(window, text);
    }
  };

  private readonly pick = ({ name, target, detail }: InputRecord): boolean => {
    if (target?.node.root !== this.root || name === "wheel") return false;
    const node = ownNode(this.root, target);
    const cancels = name === "keyDown" && (detail as RawKey).name === "Esc";
    if (name === "mouseMove") this.outline(node);
    if (name === "mouseUp" || cancels) {
      this.setPicking(false);
      this.onPicked(cancels ? undefined : node);
    }
    return true;
  };
}

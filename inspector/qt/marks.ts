import type { AttachedApp, InputEvent, Node, Widget } from "../../core/tooling";
import { ownNode, visibleWidgetsOf } from "./widgets";

const PAST = "In the past · input is off";
const PICKING = "Click a widget to inspect it · Esc cancels";

/** What the inspector puts on the native windows: a banner in the past, an outline, and the picking of a widget. */
export class Marks {
  private readonly stopRefreshing: () => void;
  private stopPicking: (() => void) | undefined;
  private outlined: Node | undefined;
  /** By the ids of their windows. */
  private readonly banners = new Map<number, { window: Widget; text: string }>();

  /** `onPicked` is called when picking ends by the user's doing in the window. */
  constructor(
    private readonly app: AttachedApp,
    private readonly onPicked: (node: Node | undefined) => void,
  ) {
    this.stopRefreshing = app.watch({ onShown: () => this.refresh() });
  }

  get picking(): boolean {
    return this.stopPicking !== undefined;
  }

  stop(): void {
    this.setPicking(false);
    this.outline(undefined);
    this.stopRefreshing();
  }

  outline(node: Node | undefined): void {
    if (node === this.outlined) return;
    this.outlined = node;
    this.app.widgets.outline(node && visibleWidgetsOf(this.app, node).next().value);
  }

  setPicking(on: boolean): void {
    if (on === this.picking) return;
    this.stopPicking?.();
    this.stopPicking = on ? this.app.watch({ onInput: (event) => this.pick(event) }) : undefined;
    this.outline(undefined);
    this.refresh();
  }

  /** Runs after each commit and each step of travel, which may have opened a window. */
  private refresh(): void {
    if (this.outlined && !this.outlined.shown) this.outline(undefined);
    const text = this.picking ? PICKING : this.app.travelling ? PAST : undefined;
    for (const [id, { window }] of this.banners) {
      if (text && window.element) continue;
      window.showBanner(undefined);
      this.banners.delete(id);
    }
    if (!text) return;
    for (const window of this.app.widgets.windows()) {
      if (this.banners.get(window.id)?.text !== text) window.showBanner(text);
      this.banners.set(window.id, { window, text });
    }
  }

  private pick(event: InputEvent): boolean {
    if (!event.target || event.type === "wheel") return false;
    const node = ownNode(this.app, event.target);
    const cancels = event.type === "keyDown" && event.key.key === "Escape";
    if (event.type === "mouseMove") this.outline(node);
    if (event.type === "mouseUp" || cancels) {
      this.setPicking(false);
      this.onPicked(cancels ? undefined : node);
    }
    return true;
  }
}

// Only Qt makes events, so their classes are walked inside a listener.
import * as qt from "edifice/qt";
import { native } from "../../core/qt/addon";
import type { Id } from "../../core/qt/addon/types";

type Trigger = [type: string, send: (id: Id, widget: qt.QWidget) => unknown];

const press: Trigger = ["MouseButtonPress", (id) => native.sendMouse(id, "down", 2, 2, 1, 0)];
const drop = (id: Id): boolean => native.sendDrop(id, 2, 2, "text", []);

/** Offscreen, nothing brings about the last four. They get a mouse event, which they must refuse. */
export const EVENTS: Readonly<Record<string, Trigger>> = {
  QDragEnterEvent: ["DragEnter", drop],
  QDragMoveEvent: ["DragEnter", drop],
  QDropEvent: ["DragEnter", drop],
  QInputMethodEvent: ["InputMethod", (id) => native.sendComposition(id, "a", "")],
  QKeyEvent: ["KeyPress", (id) => native.sendKey(id, true, 65, 0, "a")],
  QMouseEvent: press,
  QMoveEvent: ["Move", (_, widget) => widget.move(30, 30)],
  QPaintEvent: ["Paint", (_, widget) => widget.update()],
  QResizeEvent: ["Resize", (_, widget) => widget.resize(70, 70)],
  QTimerEvent: ["Timer", (_, widget) => widget.startTimer(0)],
  QWheelEvent: ["Wheel", (id) => native.sendWheel(id, 2, 2, 0, 120, 0)],
  QDragLeaveEvent: press,
  QInputMethodQueryEvent: press,
  QNativeGestureEvent: press,
  QTabletEvent: press,
};

/** Calls `use` once, with what the listener of such an event gets. */
export function duringEvent(name: string, use: (event: unknown) => void): void {
  const [type, send] = EVENTS[name] as Trigger;
  const widget = new qt.QLineEdit();
  let isDone = false;
  widget.setAcceptDrops(true);
  widget.show();
  native.pump();
  widget.addEventListener(type as qt.WidgetEventTypes, (event) => {
    if (isDone) return;
    isDone = true;
    use(event);
  });
  const id = native.adopt(widget.native?.__external_qobject__());
  send(id, widget);
  for (let turn = 0; turn < 20 && !isDone; turn++) native.pump();
  native.destroy(id);
  if (!isDone) throw new Error(`No ${type} event came.`);
}

// Qt does not survive a circle of parents, or the loss of a part that a widget has made for itself.
import type * as Qt from "@nodegui/nodegui";
import { native } from "../addon";
import { baseNamed, correctEveryClass, qt } from "./classes";
import { around, before, checking, type Method, methodsMatching, replaceMethod } from "./methods";

/** The methods that put the widget, layout or effect that they are given inside their own object. */
const ADOPTING = new RegExp(
  "^((add|insert)(Widget|PermanentWidget|Layout|Tab|Button|ChildBefore)|set(Layout|GraphicsEffect|MenuBar|StatusBar|" +
    "Viewport|TabButton|(Horizontal|Vertical)ScrollBar|(|Calendar|Cell|Central|Corner|Index|Item|Menu)Widget))$",
  "gm",
);

/** Whether the app may delete or move an object, where that does not follow from who made it. The keys are native halves. */
const isTheApps = new WeakMap<object, boolean>();

/** These widgets have no layout of Qt's, so theirs is an element's, and Edifice survives its loss. */
function isLayoutOfView(object: Qt.QObject): boolean {
  const owner = object instanceof qt.QLayout ? object.parent() : undefined;
  return /^Q(Widget|GroupBox|PushButton)Wrap$/.test(owner?.native?.wrapperType) && !native.isMadeByQt(owner);
}

function checkIsTheApps(object: Qt.QObject): void {
  if (object instanceof qt.QApplication)
    throw new Error("Edifice needs the application. Call useStop() to end the app");
  if (isTheApps.get(object.native ?? object) ?? (!native.isMadeByQt(object) || isLayoutOfView(object))) return;
  throw new Error(`this ${object.constructor.name} is a part of its owner, so it cannot be deleted or moved. Hide it`);
}

function checkMove(object: Qt.QObject, parent: unknown): void {
  checkIsTheApps(object);
  if (parent instanceof qt.QObject && native.contains(object, parent)) {
    throw new Error(`a ${object.constructor.name} cannot be put inside itself`);
  }
}

function adopt(owner: Qt.QObject, args: unknown[], original: Method): unknown {
  const adopted = args.find((each) => each instanceof qt.QObject);
  if (adopted) checkMove(adopted, owner);
  const result = original(...args);
  if (adopted?.native) native.leaveWhenDeleted(owner, adopted);
  return result;
}

function guardDeleting(): void {
  // NodeGui's own deletes at once, which crashes Qt when a handler of that very widget calls it.
  around("QObject", "delete", (self) => {
    if (!self.native) return;
    checkIsTheApps(self);
    native.dispose(self.native.__external_qobject__());
  });
  before("QObject", "deleteLater", checkIsTheApps);
}

function noteExceptions(): void {
  around("QAbstractScrollArea", "setViewport setHorizontalScrollBar setVerticalScrollBar", (_, args, original) => {
    original(...args);
    if (args[0] instanceof qt.QObject && args[0].native) isTheApps.set(args[0].native, false);
  });
  correctEveryClass((prototype) => {
    // Qt makes these on the app's behalf, except that a menu that is passed in yields its own action.
    for (const name of methodsMatching(prototype, /^(add|insert)(Action|Menu|Se).*/gm)) {
      replaceMethod(prototype, name, (_, args, original) => {
        const result = original(...args);
        const made = qt.checkIfNativeElement(result) ? qt.wrapperCache.getWrapper(result) : result;
        const half = made instanceof qt.QObject && !args.some((each) => each instanceof qt.QMenu) && made.native;
        if (half) isTheApps.set(half, true);
        return made;
      });
    }
  });
}

/** A status bar lists a widget again each time that it is added, and forgets only one entry when it is deleted. */
function guardStatusBar(): void {
  const added = new WeakSet<Qt.QWidget>();
  const names = "addWidget addPermanentWidget insertWidget insertPermanentWidget";
  around("QStatusBar", names, (bar, args, original) => {
    const widget = args.find((each) => each instanceof qt.QWidget);
    const isMoved = widget && added.has(widget) && widget.parent() === bar;
    const wasShown = isMoved && widget.isVisibleTo(bar);
    if (isMoved) bar.removeWidget(widget);
    const result = original(...args);
    if (wasShown) widget.show();
    if (widget) added.add(widget);
    return result;
  });
}

export function guardOwnership(): void {
  guardDeleting();
  guardStatusBar();
  before("QButtonGroup", "addButton removeButton", (_, button) => {
    if (!(button instanceof qt.QAbstractButton)) throw new TypeError("expected a button");
  });
  correctEveryClass((prototype) => {
    const object = prototype as Qt.QObject;
    if (Object.hasOwn(object, "setParent")) replaceMethod(object, "setParent", checking(checkMove));
    if (baseNamed(object, "QButtonGroup")) return;
    for (const name of methodsMatching(object, ADOPTING)) replaceMethod(object, name, adopt);
  });
  before("QWidget", "mapTo mapFrom", (self, ancestor: unknown) => {
    if (!native.contains(ancestor, self)) throw new Error("the other widget must contain this one. Use mapToGlobal");
  });
  noteExceptions();
}

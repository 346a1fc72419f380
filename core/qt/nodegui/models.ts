// Answers Qt's questions to a model that is written in TypeScript. A wrong answer is reported, and Qt gets an empty one.
/// <reference path="../nodegui-entry.d.ts" />
import type * as Qt from "@nodegui/nodegui";
import { toError } from "../../reconciler/errors";
import { native } from "../addon";
import { show } from "../checks";
import { guardCallback, reportFrom } from "./callbacks";
import { correctClass, qt } from "./classes";
import { around, aroundConstructor } from "./methods";
import { guardModelChanges } from "./model-changes";
import { checkRange } from "./ranges";
import { toVariant } from "./variant";

type Model = Qt.QAbstractItemModel;

/** A view keeps some bytes for each row, so it would run out of memory with many more. */
const MOST_ROWS = 100_000_000;
const DEEPEST_TREE = 1000;

const toIndex = (half: unknown): Qt.QModelIndex => new qt.QModelIndex(half as Qt.NativeElement);

function anIndex(model: Model, answer: unknown): Qt.QModelIndex {
  if (answer instanceof qt.QModelIndex && native.indexIsFor(answer, model)) return answer;
  throw new Error(`it must return a QModelIndex of this model, but returned ${show(answer)}`);
}

function count(model: Model, method: "rowCount" | "columnCount", parent: Qt.QModelIndex): number {
  // The cells of a table have no children, which few models remember to say.
  if (model instanceof qt.QAbstractTableModel && parent.isValid()) return 0;
  return checkRange("the result", model[method](parent), 0, MOST_ROWS);
}

/** Qt follows parents up to the top, and would never stop if they led in a circle. */
function parentOf(model: Model, child: Qt.QModelIndex): Qt.QModelIndex {
  const parent = anIndex(model, model.parentModelIndex(child));
  for (let [each, depth] = [parent, 0]; each.isValid(); each = anIndex(model, model.parentModelIndex(each))) {
    if (++depth > DEEPEST_TREE) throw new Error("the parents of an index must end in an invalid QModelIndex");
  }
  return parent;
}

function flags(model: Model, index: Qt.QModelIndex): number {
  return checkRange("the result", model.flags(index), 0, 2 ** 31 - 1);
}

type Question = [method: string, ask: (model: Model, ...args: never[]) => unknown, empty: () => unknown];

const noIndex = (): unknown => new qt.QModelIndex().native;
const noValue = (): unknown => new qt.QVariant().native;

const QUESTIONS: Readonly<Record<string, Question>> = {
  buddy: ["buddy", (model, index) => anIndex(model, model.buddy(toIndex(index))).native, noIndex],
  columnCount: ["columnCount", (model, parent) => count(model, "columnCount", toIndex(parent)), () => 0],
  data: ["data", (model, index, role) => toVariant(model.data(toIndex(index), role)).native, noValue],
  flags: ["flags", (model, index) => flags(model, toIndex(index)), () => 0],
  headerData: ["headerData", (model, at, side, role) => toVariant(model.headerData(at, side, role)).native, noValue],
  index: ["index", (model, row, column, up) => anIndex(model, model.index(row, column, toIndex(up))).native, noIndex],
  parent: ["parentModelIndex", (model, child) => parentOf(model, toIndex(child)).native, noIndex],
  rowCount: ["rowCount", (model, parent) => count(model, "rowCount", toIndex(parent)), () => 0],
  setData: [
    "setData",
    (model, index, value, role) => Boolean(model.setData(toIndex(index), new qt.QVariant(value), role)),
    () => false,
  ],
};

/** The view that a model was last given to, which tells whose error it is. */
const views = new WeakMap<Model, Qt.QObject>();

function dispatcherFor(model: Model): (name: string, ...args: never[]) => unknown {
  // A view asks for each cell at each repaint, and the report itself causes one. So a method is reported once.
  const reported = new Set<string>();
  return (name, ...args) => {
    const [method, ask, empty] = QUESTIONS[name] as Question;
    try {
      return guardCallback(() => ask(model, ...args));
    } catch (cause) {
      if (reported.has(method)) return empty();
      reported.add(method);
      const error = new Error(`${model.constructor.name}.${method}: ${toError(cause).message}`, { cause });
      // Qt is in the middle of a question, and the view may have yet to be mounted.
      queueMicrotask(() => reportFrom(views.get(model), error));
      return empty();
    }
  };
}

export function correctModels(): void {
  aroundConstructor("QAbstractItemModel", () => {
    const half = native.createModel(null);
    // NodeGui's constructor passes its own dispatcher, which lets any answer through to Qt.
    return Object.defineProperty(half, "initNodeDispatcher", {
      value: () => {
        const model = qt.wrapperCache.getWrapper(half) as Model;
        Object.getPrototypeOf(half).initNodeDispatcher.call(half, dispatcherFor(model));
      },
    });
  });
  around("QAbstractItemModel", "createIndex", (model, [row, column, id = 0]: [number, number, number?]) =>
    toIndex(native.createIndex(model, row, column, checkRange("the id", id, 0, Number.MAX_SAFE_INTEGER))),
  );
  correctClass("QModelIndex", (prototype) => {
    prototype.internalId = function (): number {
      return native.indexId(this);
    };
  });
  around("QAbstractItemView", "setModel", (view, [model]: [Model], original) => {
    if (view instanceof qt.QListWidget || view instanceof qt.QTableWidget) {
      throw new Error("this widget has a model of its own. Use a QListView or a QTableView");
    }
    if (model instanceof qt.QAbstractItemModel) views.set(model, view);
    original(model);
  });
  guardModelChanges();
}

// The values that the walk passes for a parameter: right ones, and wrong ones.
import * as qt from "edifice/qt";
import { ABSTRACT, exported, SAMPLES } from "./samples";

export interface Argument {
  label: string;
  make(receiver: object | undefined): unknown;
}

const constant = (value: unknown): Argument => ({ label: Bun.inspect(value).replace(/\s+/g, " "), make: () => value });

function sample(name: string): Argument {
  return { label: name, make: () => SAMPLES[ABSTRACT[name] ?? name]?.() };
}

/** An index or an item that the receiver holds, as opposed to a sample, which belongs elsewhere. */
function ownPart(type: string): Argument {
  const make = (receiver: object | undefined): unknown => {
    if (type !== "QModelIndex") {
      return receiver instanceof qt.QTreeWidget
        ? receiver.findItems("", qt.MatchFlag.MatchContains, 0)[0]
        : (receiver as qt.QTableWidget).item(0, 0);
    }
    if (receiver instanceof qt.QAbstractItemModel) return receiver.index(0, 0);
    return receiver instanceof qt.QAbstractItemView ? receiver.indexAt(new qt.QPoint(2, 2)) : new qt.QModelIndex();
  };
  return { label: `own ${type}`, make };
}

const SIMPLE: Readonly<Record<string, unknown[]>> = {
  any: [1],
  bigint: [0n],
  boolean: [true, false],
  Buffer: [Buffer.from("sample")],
  EventListenerOptions: [{}, { afterDefault: true }],
  FlexNode: [undefined],
  Float32Array: [new Float32Array([1, 0, 0, 1, 0, 0])],
  Function: [() => {}],
  ImageFormats: ["PNG"],
  NativeElement: [],
  NativeRawPointer: [],
  null: [null],
  number: [1, 0],
  object: [{}],
  QVariantType: ["sample", 1, ["a"]],
  SignalType: ["objectNameChanged"],
  string: ["sample", ""],
  SupportedFormats: ["gif"],
  undefined: [undefined],
};

/** A member of a long enum costs a call of its own, so those are thinned out. */
const MOST_MEMBERS = 40;

function ofType(type: string, enums: Readonly<Record<string, unknown[]>>): Argument[] {
  if (type.endsWith("[]")) {
    const [element] = ofType(type.slice(0, -2), enums) as [Argument];
    return [{ label: `[${element.label}]`, make: (receiver) => [element.make(receiver)] }, constant([])];
  }
  if (/^['\d]/.test(type)) return [constant(type.startsWith("'") ? type.slice(1, -1) : Number(type))];
  const members = SIMPLE[type] ?? enums[type];
  if (members) return members.filter((_, i) => i % Math.ceil(members.length / MOST_MEMBERS) === 0).map(constant);
  if (!(type in SAMPLES || type in ABSTRACT)) throw new Error(`The walk has no argument of the type ${type}.`);
  if (type === "QModelIndex") return [ownPart(type), sample(type)];
  return type.endsWith("WidgetItem") ? [sample(type), ownPart(type)] : [sample(type)];
}

export function rightArguments(types: string[], enums: Readonly<Record<string, unknown[]>>): Argument[] {
  const found = types.flatMap((type) => ofType(type, enums));
  return found.length > 0 ? found : [constant(undefined)];
}

function deleted(type: string): Argument {
  const make = (): unknown => {
    const object = sample(type).make(undefined);
    if (object instanceof qt.QObject) object.delete();
    return object;
  };
  return { label: `deleted ${type}`, make };
}

const RELATIVES: Argument[] = [
  { label: "itself", make: (receiver) => receiver },
  { label: "its parent", make: (receiver) => (receiver as qt.QObject).parent() },
  { label: "its child", make: (receiver) => (receiver as qt.QObject).children().at(-1) },
  { label: "a widget in a layout", make: () => (SAMPLES.QBoxLayout as () => qt.QLayout)().parent().children().at(-1) },
  { label: "a part of another widget", make: () => new qt.QScrollArea().viewport() },
];

/** As an index, this leads to memory that is not there. A size of this much is merely slow, so only enums get it. */
const FAR = 900_000_000;

export function wrongArguments(types: string[], enums: Readonly<Record<string, unknown[]>>): Argument[] {
  const numbers = [-1, -FAR, types.some((each) => each in enums) ? FAR : 5000, Number.NaN];
  const wrong = [...[null, {}, "wrong", ...numbers].map(constant), sample("QPoint"), sample("QAction")];
  const type = types.find((each) => each in SAMPLES || each in ABSTRACT);
  if (!type) return wrong;
  const isObject = type === "QObject" || exported[type]?.prototype instanceof qt.QObject;
  if (isObject) return [...wrong, sample("QLabel"), deleted(type), ...RELATIVES];
  const empty = { label: `empty ${type}`, make: () => new (exported[type] as new () => object)() };
  return [...wrong, sample("QLabel"), empty, ...RELATIVES.slice(0, 2)];
}

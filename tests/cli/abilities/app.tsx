// Tries what an app can rely on, and prints the results. A built app must print what `edifice run` does.
import { Database } from "bun:sqlite";
import { createHash } from "node:crypto";
import { tmpdir } from "node:os";
import { gunzipSync, gzipSync } from "node:zlib";
import {
  DateInput,
  Label,
  NumberInput,
  runSubprocess,
  TextInput,
  useAsync,
  useRef,
  useState,
  useStop,
  Window,
} from "edifice";
import { QLineEdit, QListWidget, QListWidgetItem, QPixmap, type QWidget } from "edifice/qt";

const DAY = new Date(2024, 2, 5, 12);
const SCRIPTS = [
  "مرحبا بالعالم",
  "שלום עולם",
  "नमस्ते दुनिया",
  "สวัสดีชาวโลก",
  "こんにちは 世界",
  "안녕",
  "Γειά Привет",
  "👩‍🚀",
];
const LETTERS = ["z", "ä", "a", "中", "啊"];

/** Exports `add`, for two integers. */
const ADDER = "AGFzbQEAAAABBwFgAn9/AX8DAgEABwcBA2FkZAAACgkBBwAgACABags=";

function intl() {
  return {
    dates: [undefined, "ja-JP-u-ca-japanese", "ar-EG", "hi"].map((locale) =>
      DAY.toLocaleDateString(locale, { dateStyle: "full" }),
    ),
    money: new Intl.NumberFormat("de", { style: "currency", currency: "EUR" }).format(1234.5),
    sorted: [undefined, "sv", "zh"].map((locale) => LETTERS.toSorted(new Intl.Collator(locale).compare).join("")),
    words: [...new Intl.Segmenter("th", { granularity: "word" }).segment("สวัสดีชาวโลก")].length,
    region: new Intl.DisplayNames("fr", { type: "region" }).of("DE"),
    zone: Temporal.Instant.from("2024-07-01T00:00Z").toZonedDateTimeISO("Asia/Kathmandu").offset,
    decoded: new TextDecoder("shift_jis").decode(new Uint8Array([0x93, 0xfa])),
  };
}

async function runtime() {
  const worker = new Worker(new URL("./worker.ts", import.meta.url));
  const answer = await new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = reject;
  });
  worker.terminate();
  const { instance } = await WebAssembly.instantiate(Uint8Array.fromBase64(ADDER));
  await using server = Bun.serve({ hostname: "127.0.0.1", port: 0, fetch: () => new Response("served") });
  return {
    worker: answer,
    subprocess: await runSubprocess(new URL("./double.ts", import.meta.url), 21),
    wasm: instance.exports.add(40, 2),
    sqlite: new Database(":memory:").query("select 6 * 7 as n").get().n,
    fetched: await (await fetch(server.url)).text(),
    hash: createHash("md5")
      .update(gunzipSync(gzipSync("a")))
      .digest("hex"),
    shell: await Bun.$`echo shell`.text(),
    transpiled: new Bun.Transpiler({ loader: "ts" }).transformSync("let n: number"),
  };
}

/** Qt sorts with ICU, in the user's locale. */
function sortedByQt() {
  const list = new QListWidget();
  for (const letter of LETTERS) list.addItem(new QListWidgetItem(letter));
  list.sortItems();
  return LETTERS.map((_, row) => list.item(row).text()).join("");
}

/** Qt reads these encodings with ICU, and refuses a file whose encoding it lacks. */
function readableEncodings() {
  const names = [
    "windows-1252",
    "ISO-8859-2",
    "KOI8-R",
    "Shift_JIS",
    "EUC-JP",
    "ISO-2022-JP",
    "GBK",
    "GB2312",
    "GB18030",
    "Big5",
    "EUC-KR",
    "none",
  ];
  const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>';
  return names.filter((name) =>
    new QPixmap().loadFromData(Buffer.from(`<?xml version="1.0" encoding="${name}"?>${svg}`), "SVG"),
  );
}

async function pictureOf(widget: QWidget) {
  const file = Bun.file(`${tmpdir()}/abilities-${process.pid}.png`);
  widget.grab().save(file.name, "PNG");
  const bytes = await file.bytes();
  await file.delete();
  return { bytes: bytes.length, hash: Bun.hash(bytes).toString(16) };
}

function textOf(field: QWidget) {
  return [field, ...field.children()].find((each) => each instanceof QLineEdit).text();
}

export default function Abilities() {
  const [label, date, number, input, refusing] = [useRef(null), useRef(null), useRef(null), useRef(null), useRef(null)];
  const [text, setText] = useState("");
  const stop = useStop();
  useAsync(async () => {
    // An edit stays only if Edifice sees the timer that will answer it.
    input.current.insert("a");
    refusing.current.insert("a");
    await Bun.sleep(0);
    const qt = {
      edits: [input.current.text(), refusing.current.text()],
      sorted: sortedByQt(),
      encodings: readableEncodings(),
      date: textOf(date.current),
      number: textOf(number.current),
      text: await pictureOf(label.current),
    };
    console.log(JSON.stringify({ intl: intl(), runtime: await runtime(), qt }));
    if (!process.argv.includes("--stay")) stop();
  }, []);
  return (
    <Window title="Abilities">
      <Label ref={label} wordWrap style={{ width: 200, fontSize: 18 }}>
        {SCRIPTS.join(" ")}
      </Label>
      <DateInput ref={date} value="2024-03-05" />
      <NumberInput ref={number} value={1234.5} decimals={1} />
      <TextInput ref={input} text={text} onChange={(typed) => void setTimeout(() => setText(typed), 5000).unref()} />
      <TextInput ref={refusing} text="" onChange={() => {}} />
    </Window>
  );
}

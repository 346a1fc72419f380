import {
  Button,
  Canvas,
  HBoxView,
  IconButton,
  type JSX,
  Label,
  type Size,
  type Style,
  TextInput,
  useEffect,
  useState,
  useTheme,
  VBoxView,
  VScrollView,
  Window,
} from "edifice";
import { Plot } from "edifice/plot";
import { QColor, type QPainter, QPainterPath } from "edifice/qt";
import { card, LINE, muted, page } from "./theme";

interface Quote {
  name: string;
  open: number;
  price: number;
  /** The latest prices, oldest first. */
  history: number[];
}

const TICKS_PER_SECOND = 20;
const HISTORY = 200;

// The prices are made up: each takes a random walk from these.
const OPENING_PRICES = {
  ...{ Aluminium: 2410, Cocoa: 6120, Coffee: 284, Copper: 9350, Corn: 446, Cotton: 71 },
  ...{ Gold: 2680, Nickel: 15900, Platinum: 968, Silver: 31, Sugar: 21, Wheat: 562 },
};

function move(quote: Quote): Quote {
  const price = quote.price * (1 + (Math.random() - 0.5) * 0.002);
  return { ...quote, price, history: [...quote.history.slice(1 - HISTORY), price] };
}

function openMarket(): Quote[] {
  let quotes = Object.entries(OPENING_PRICES).map(([name, open]): Quote => ({ name, open, price: open, history: [] }));
  for (let tick = 0; tick < HISTORY; tick++) quotes = quotes.map(move);
  return quotes;
}

const changeOf = ({ open, price }: Quote): number => (100 * (price - open)) / open;
const money = new Intl.NumberFormat("en", { minimumFractionDigits: 2, maximumFractionDigits: 2 });

const COLUMNS = {
  Name: { style: { width: 96, align: "left" }, compare: (a, b) => a.name.localeCompare(b.name) },
  Price: { style: { width: 84, align: "right" }, compare: (a, b) => a.price - b.price },
  Change: { style: { width: 84, align: "right" }, compare: (a, b) => changeOf(a) - changeOf(b) },
} satisfies Record<string, { style: Style; compare: (a: Quote, b: Quote) => number }>;

type Column = keyof typeof COLUMNS;

const columnHeading: Style = {
  border: 0,
  background: "transparent",
  padding: "8px 0",
  color: "palette(muted-text)",
  ":hover": { color: "palette(text)" },
  ":focus": { color: "palette(link)" },
};

export default function Market(): JSX.Element {
  useTheme();
  const [quotes, setQuotes] = useState(openMarket);
  const [live, setLive] = useState(true);
  const [filter, setFilter] = useState("");
  const [order, setOrder] = useState({ by: "Name" as Column, sign: 1 });
  const [selected, setSelected] = useState("Gold");

  useEffect(() => {
    if (!live) return;
    const timer = setInterval(() => setQuotes((before) => before.map(move)), 1000 / TICKS_PER_SECOND);
    return () => clearInterval(timer);
  }, [live]);

  const shown = quotes
    .filter(({ name }) => name.toLowerCase().includes(filter.trim().toLowerCase()))
    .sort((a, b) => order.sign * COLUMNS[order.by].compare(a, b));
  const charted = quotes.find(({ name }) => name === selected) as Quote;

  return (
    <Window title="Market" sizeOpen={[860, 490]} style={page}>
      <HBoxView style={{ gap: 12 }}>
        <TextInput placeholderText="Filter" text={filter} onChange={setFilter} style={{ width: 200 }} />
        <Label style={[muted, { flex: 1, align: "right" }]}>
          {live ? `Simulated prices, ${TICKS_PER_SECOND} times a second` : "Paused"}
        </Label>
        <IconButton
          name={live ? "pause" : "play"}
          size={12}
          title={live ? "Pause" : "Resume"}
          style={{ width: 104 }}
          onClick={() => setLive(!live)}
        />
      </HBoxView>
      <HBoxView style={{ flex: 1, gap: 12 }}>
        <VBoxView style={[card, { width: 420, paddingBottom: 6 }]}>
          <HBoxView style={{ padding: "0 12px", borderBottom: LINE, align: "left" }}>
            {(Object.keys(COLUMNS) as Column[]).map((by) => (
              <Button
                key={by}
                accessibleName={`Sort by ${by}`}
                title={by === order.by ? `${by} ${order.sign > 0 ? "▴" : "▾"}` : by}
                style={[columnHeading, COLUMNS[by].style]}
                onClick={() => setOrder({ by, sign: by === order.by ? -order.sign : 1 })}
              />
            ))}
          </HBoxView>
          <VScrollView style={{ flex: 1 }}>
            {shown.map((quote) => (
              <Row key={quote.name} quote={quote} isSelected={quote === charted} onSelect={setSelected} />
            ))}
          </VScrollView>
        </VBoxView>
        <Plot
          key={selected}
          testId="chart"
          style={card}
          title={selected}
          xLabel="Seconds"
          series={[
            { x: charted.history.map((_, tick) => (tick + 1 - HISTORY) / TICKS_PER_SECOND), y: charted.history },
          ]}
        />
      </HBoxView>
    </Window>
  );
}

function drawTrend(painter: QPainter, { width, height }: Size, quote: Quote): void {
  const prices = quote.history.slice(-HISTORY / 4);
  const [low, high] = [Math.min(...prices), Math.max(...prices)];
  const path = new QPainterPath();
  for (const [tick, price] of prices.entries()) {
    const y = 5 + ((high - price) / (high - low || 1)) * (height - 10);
    path[tick === 0 ? "moveTo" : "lineTo"]((tick * width) / prices.length, y);
  }
  painter.setPen(new QColor(changeOf(quote) < 0 ? "#e5535f" : "#27a872"));
  painter.drawPath(path);
}

interface RowProps {
  quote: Quote;
  isSelected: boolean;
  onSelect: (name: string) => void;
}

function Row({ quote, isSelected, onSelect }: RowProps): JSX.Element {
  const change = changeOf(quote);
  return (
    <HBoxView
      testId="row"
      onClick={() => onSelect(quote.name)}
      style={{
        height: 30,
        padding: "0 12px",
        background: isSelected ? "palette(accent-soft)" : "transparent",
        ":hover": { background: "palette(accent-soft)" },
      }}
    >
      <Label testId="name" text={quote.name} style={COLUMNS.Name.style} />
      <Label testId="price" text={money.format(quote.price)} style={COLUMNS.Price.style} />
      <Label
        testId="change"
        text={`${change < 0 ? "−" : "+"}${Math.abs(change).toFixed(2)}%`}
        style={[COLUMNS.Change.style, { color: change < 0 ? "palette(danger)" : "palette(success)", marginRight: 20 }]}
      />
      <Canvas sizePolicy="ignored" style={{ flex: 1 }} draw={(painter, size) => drawTrend(painter, size, quote)} />
    </HBoxView>
  );
}

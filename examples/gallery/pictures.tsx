import {
  Canvas,
  CustomWidget,
  HBoxView,
  Icon,
  Image,
  ImageSvg,
  type JSX,
  Label,
  Markdown,
  type Pixels,
  type Size,
  Slider,
  useState,
} from "edifice";
import { Plot } from "edifice/plot";
import { QColor, QLCDNumber, type QPainter, SegmentStyle } from "edifice/qt";
import { Shelf, Specimen } from "./specimen";

const SUNSET = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 240 100">
  <rect width="240" height="100" fill="#ffd9a8"/><circle cx="170" cy="48" r="24" fill="#f0862b"/>
  <path d="M0 100V70l55-45 50 50 35-20 100 45z" fill="#3f5fb5"/>
</svg>`;

function createRipples(width: number, height: number): Pixels {
  const data = new Uint8Array(width * height * 3);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const [x, y] = [pixel % width, Math.floor(pixel / width)];
    data.set([x, 130 + 60 * Math.sin(Math.hypot(x - width / 2, y - height / 2) / 5), 235], pixel * 3);
  }
  return { data, width, height, channels: 3 };
}

const RIPPLES = createRipples(238, 100);

function drawFlower(painter: QPainter, { width, height }: Size): void {
  painter.translate(width / 2, height / 2);
  for (let hue = 0; hue < 360; hue += 30) {
    painter.setPen(QColor.fromHsv(hue, 200, 220));
    painter.setBrush(QColor.fromHsv(hue, 200, 240, 90));
    painter.drawEllipseF(0, -9, height / 2 - 2, 18);
    painter.rotate(30);
  }
}

function createDisplay(): QLCDNumber {
  const display = new QLCDNumber();
  display.setSegmentStyle(SegmentStyle.Flat);
  return display;
}

export function Pictures(): JSX.Element {
  const [number, setNumber] = useState(42);
  return (
    <Shelf>
      <Specimen name="Label">
        <Label>{"Plain <b>text</b> & nothing else"}</Label>
        <Label textFormat="markdown">**Markdown**, *when asked for*</Label>
        <Label selectable style={{ fontSize: 18, color: "palette(link)" }}>
          Styled and selectable
        </Label>
      </Specimen>
      <Specimen name="Markdown">
        <Markdown text={"### A heading\n\nText with **emphasis** and `code`.\n\n- [x] Select it\n- [ ] Copy it"} />
      </Specimen>
      <Specimen name="Icon">
        <HBoxView style={{ gap: 18, align: "center" }}>
          <Icon name="house" size={32} />
          <Icon name="star" subCollection="regular" size={32} color="palette(accent)" />
          <Icon name="leaf" size={32} color="palette(success)" />
          <Icon name="plane" size={32} color="palette(danger)" rotation={-45} />
        </HBoxView>
      </Specimen>
      <Specimen name="CustomWidget">
        <CustomWidget
          testId="lcd"
          create={createDisplay}
          update={(display) => display.display(number)}
          number={number}
          style={{ flex: 1, border: 0 }}
        />
        <Slider accessibleName="Number" value={number} onChange={setNumber} />
      </Specimen>
      <Specimen name="Image">
        <Image src={RIPPLES} />
      </Specimen>
      <Specimen name="ImageSvg">
        <ImageSvg src={SUNSET} />
      </Specimen>
      <Specimen name="Canvas">
        <Canvas draw={drawFlower} />
      </Specimen>
      <Specimen name="Plot" size={{ width: 852, height: 192, paddingBottom: 4, gap: 0 }}>
        <Plot
          categories={["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug"]}
          series={[
            { type: "bar", name: "Bars", y: [3, 5, 4, 7, 6, 9, 8, 11] },
            { type: "line", name: "Line", y: [5, 6, 7, 8, 9, 11, 12, 14] },
            { type: "scatter", name: "Dots", y: [8, 10, 9, 12, 14, 13, 15, 16], size: 8 },
          ]}
        />
      </Specimen>
    </Shelf>
  );
}

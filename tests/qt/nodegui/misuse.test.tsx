import { expect, test } from "bun:test";
import * as qt from "edifice/qt";
import { drain } from "../../../core/qt/input";
import { byId, picture } from "../elements/support";
import { collectGarbage, showWidget } from "./support";

const column = (parent) => new qt.QBoxLayout(qt.Direction.TopToBottom, parent);

function deleted(object) {
  object.delete();
  return object;
}

test.each([
  [(label) => label.setPixmap(new qt.QColor()), "QLabel.setPixmap: expected a QPixmap, but got a QColor"],
  [(label) => deleted(label).text(), "QLabel.text: the QLabel has been deleted"],
  [(label) => column(label).addWidget(deleted(new qt.QDial())), "QBoxLayout.addWidget: the QDial has been deleted"],
  [(label) => label.setParent(new qt.QWidget(label)), "a QLabel cannot be put inside itself"],
  [(label) => column(label).insertSpacing(3, 1), "argument 1 is 3, but it must be a whole number from"],
  [(label) => new qt.QScrollArea(label).viewport().delete(), "is a part of its owner"],
  [() => new qt.QApplication(), "Use QApplication.instance()"],
  [() => qt.QApplication.instance().delete(), "Call useStop() to end the app"],
  [(label) => column(label).setParent(null), "Use setLayout() or addLayout()"],
  [(label) => new qt.QTextBrowser(label).setViewport(label), "Change the widget that viewport() returns"],
  [(label) => new qt.QListWidget(label).setModel(new qt.QStandardItemModel(label)), "Use a QListView or a QTableView"],
  [(label) => column(label).addLayout(new qt.FlexLayout(new qt.QWidget(label))), "give the FlexLayout a widget"],
])("a mistake throws an error that explains it (%#)", (mistake, message) => {
  const label = new qt.QLabel();
  expect(() => mistake(label)).toThrow(message);
  label.delete();
});

test("a painter keeps its image, which cannot be replaced under it", async () => {
  const painter = new qt.QPainter(new qt.QImage(8, 8, qt.QImageFormat.ARGB32));
  await collectGarbage();
  expect(painter.end()).toBe(true);
  const image = new qt.QImage(8, 8, qt.QImageFormat.ARGB32);
  painter.begin(image);
  expect(() => image.convertTo(qt.QImageFormat.Mono)).toThrow("end() the image's QPainter first");
  painter.end();
});

test("a painter that a listener leaves active is ended for it", () => {
  const widget = new qt.QWidget();
  let painter: qt.QPainter;
  widget.addEventListener("Paint", () => {
    painter = new qt.QPainter(widget);
    painter.fillRect(0, 0, 10, 10, new qt.QColor("red"));
  });
  showWidget(widget);
  expect(picture(byId("it")).at(5, 5)).toBe("#ff0000");
  expect(painter.end()).toBe(false);
});

test("a FlexLayout places its widgets, and goes with its own", async () => {
  const [parent, layout, first, second] = [new qt.QWidget(), new qt.FlexLayout(), new qt.QLabel(), new qt.QLabel()];
  parent.setLayout(layout);
  first.setText("a");
  layout.addWidget(second);
  layout.insertChildBefore(first, second);
  const { view } = showWidget(parent);
  // It lays out on a timer.
  for (let turn = 0; turn < 500 && second.y() === 0; turn++) await Bun.sleep(5).then(drain);
  expect([first.y(), second.y()]).toEqual([0, first.height()]);
  view.unmount();
  expect(() => layout.addWidget(first)).toThrow("has been deleted");
});

test("the methods that NodeGui has got wrong work", () => {
  const [menu, owner, table] = [new qt.QMenu(), new qt.QObject(), new qt.QTableWidget(1, 1)];
  expect(menu.addMenu("More").title()).toBe("More");
  expect(new qt.QStandardItemModel(owner).parent()).toBe(owner);
  const header = new qt.QTableWidgetItem("a");
  table.setVerticalHeaderItem(0, header);
  table.delete();
  expect(() => header.text()).toThrow("has been deleted");
  const label = new qt.QLabel(menu);
  label.setInlineStyle("color: red;");
  expect(label.styleSheet()).toContain("color: red");
  for (const each of [menu, owner]) each.delete();
});

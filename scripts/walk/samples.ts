// How the walk gets an object of each of NodeGui's classes, in a state in which its methods have something to do.
import * as qt from "edifice/qt";

export type Class = new (...args: unknown[]) => object;

export const exported = qt as unknown as Readonly<Record<string, Class>>;

/** A view shows three rows and two columns of it. */
function tableModel(): qt.QAbstractTableModel {
  return Object.assign(new qt.QAbstractTableModel(), { rowCount: () => 3, columnCount: () => 2 });
}

function filled<Made>(made: Made, fill: (made: Made) => unknown): Made {
  fill(made);
  return made;
}

function layout(made: qt.QBoxLayout | qt.QGridLayout | qt.QStackedLayout | qt.FlexLayout): object {
  new qt.QWidget().setLayout(made);
  made.addWidget(new qt.QLabel());
  return made;
}

function image(): qt.QImage {
  return filled(new qt.QImage(8, 8, qt.QImageFormat.ARGB32), (made) => made.fill(0));
}

function modelView(name: string): object {
  const view = name === "QHeaderView" ? new qt.QHeaderView(qt.Orientation.Horizontal) : bare(name);
  (view as qt.QTableView).setModel(tableModel());
  return view;
}

function standardModel(): qt.QStandardItemModel {
  const [model, box] = [new qt.QStandardItemModel(), new qt.QComboBox()];
  box.setModel(model);
  box.addItems(["a", "b"]);
  return model;
}

/** Classes whose constructor needs no argument. */
const PLAIN = `CacheTestQObject QAbstractItemModel QAction QButtonGroup QCalendarWidget QCheckBox QColorDialog QCursor
  QDateEdit QDateTimeEdit QDial QDialog QDoubleSpinBox QErrorMessage QFileDialog QFont QFontDatabase QFontDialog QFrame
  QGraphicsBlurEffect QGraphicsDropShadowEffect QGroupBox QIcon QInputDialog QKeySequence QLCDNumber QLabel QLineEdit
  QListWidgetItem QMainWindow QMessageBox QMimeData QMovie QObject QPen QPicture QPlainTextEdit QProgressBar
  QProgressDialog QPushButton QRadioButton QScrollArea QScrollBar QSlider QSpinBox QStatusBar QStyleFactory QSvgWidget
  QSystemTrayIcon QTableWidgetItem QTextBrowser QTextEdit QTimeEdit QToolButton QTreeWidgetItem QWidget QDateTime
  QUrl StyleSheet`.split(/\s+/);

export const bare = (name: string): object => new (exported[name] as Class)();

export const SAMPLES: Readonly<Record<string, () => object>> = {
  ...Object.fromEntries(PLAIN.map((name) => [name, () => bare(name)])),
  FlexLayout: () => layout(new qt.FlexLayout()),
  QAbstractTableModel: () => filled(tableModel(), (model) => new qt.QTableView().setModel(model)),
  QApplication: () => qt.QApplication.instance(),
  QBoxLayout: () => layout(new qt.QBoxLayout(qt.Direction.TopToBottom)),
  QBrush: () => new qt.QBrush(qt.GlobalColor.red),
  QClipboard: () => qt.QApplication.clipboard() as object,
  QColor: () => new qt.QColor("red"),
  QComboBox: () => filled(new qt.QComboBox(), (box) => box.addItems(["a", "b"])),
  QDate: () => new qt.QDate(2020, 1, 2),
  QDrag: () => filled(new qt.QDrag(new qt.QWidget()), (drag) => drag.setMimeData(new qt.QMimeData())),
  QFontMetrics: () => new qt.QFontMetrics(new qt.QFont()),
  QFontMetricsF: () => new qt.QFontMetricsF(new qt.QFont()),
  QGridLayout: () => layout(new qt.QGridLayout()),
  QHeaderView: () => modelView("QHeaderView"),
  QImage: image,
  QItemSelectionModel: () => (modelView("QTableView") as qt.QTableView).selectionModel(),
  QListView: () => modelView("QListView"),
  QListWidget: () => filled(new qt.QListWidget(), (list) => list.addItems(["a", "b"])),
  QMenu: () => filled(new qt.QMenu(), (menu) => menu.addAction(new qt.QAction())),
  QMenuBar: () => filled(new qt.QMenuBar(), (bar) => bar.addMenu(new qt.QMenu())),
  QModelIndex: () => tableModel().index(1, 1),
  QPainter: () => new qt.QPainter(image()),
  QPainterPath: () => filled(new qt.QPainterPath(), (path) => path.lineTo(3, 4)),
  QPalette: () => qt.QApplication.instance().palette(),
  QPixmap: () => qt.QPixmap.fromImage(image(), qt.ImageConversionFlag.AutoColor),
  QPoint: () => new qt.QPoint(1, 2),
  QPointF: () => new qt.QPointF(1, 2),
  QRect: () => new qt.QRect(1, 2, 3, 4),
  QRectF: () => new qt.QRectF(1, 2, 3, 4),
  QScreen: () => qt.QApplication.primaryScreen() as object,
  QSettings: () => new qt.QSettings("edifice", "walk"),
  QShortcut: () => new qt.QShortcut(new qt.QWidget()),
  QSize: () => new qt.QSize(3, 4),
  QSizeF: () => new qt.QSizeF(3, 4),
  QSplitter: () => filled(new qt.QSplitter(), (splitter) => splitter.addWidget(new qt.QLabel())),
  QStackedLayout: () => layout(new qt.QStackedLayout()),
  QStackedWidget: () => filled(new qt.QStackedWidget(), (stack) => stack.addWidget(new qt.QLabel())),
  QStandardItem: () => standardModel().item(0) as object,
  QStandardItemModel: standardModel,
  QStyle: () => qt.QStyleFactory.create("Fusion") as object,
  QTabBar: () => filled(new qt.QTabBar(), (bar) => bar.addTab(undefined, "a")),
  QTabWidget: () => filled(new qt.QTabWidget(), (tabs) => tabs.addTab(new qt.QLabel(), new qt.QIcon(), "a")),
  QTableView: () => modelView("QTableView"),
  QTableWidget: () => filled(new qt.QTableWidget(2, 2), (table) => table.setItem(0, 0, new qt.QTableWidgetItem("a"))),
  QTime: () => new qt.QTime(1, 2, 3),
  QTreeView: () => modelView("QTreeView"),
  QTreeWidget: () => filled(new qt.QTreeWidget(), (tree) => new qt.QTreeWidgetItem(new qt.QTreeWidgetItem(tree))),
  QVariant: () => new qt.QVariant("a"),
  QWindow: () => filled(new qt.QWidget(), (widget) => widget.show()).windowHandle() as object,
};

/** An abstract class is walked through its subclasses, and this one stands for it as an argument. */
export const ABSTRACT: Readonly<Record<string, string>> = {
  Component: "QListWidgetItem",
  EventWidget: "QObject",
  QAbstractButton: "QPushButton",
  QAbstractItemDelegate: "QObject",
  QAbstractItemView: "QListView",
  QAbstractScrollArea: "QScrollArea",
  QAbstractSlider: "QSlider",
  QAbstractSpinBox: "QSpinBox",
  QGraphicsEffect: "QGraphicsBlurEffect",
  QLayout: "QBoxLayout",
  QSinglePointEvent: "QMouseEvent",
};

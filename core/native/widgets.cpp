// Widgets are of NodeGui's classes, so that a ref can listen to them as to any NodeGui widget.
#include "widgets.h"

#include <QBoxLayout>
#include <QButtonGroup>
#include <QShortcut>
#include <QWindow>
#include <unordered_map>

#include "QtWidgets/QCheckBox/ncheckbox.hpp"
#include "QtWidgets/QComboBox/ncombobox.hpp"
#include "QtWidgets/QGroupBox/ngroupbox.hpp"
#include "QtWidgets/QLineEdit/nlineedit.hpp"
#include "QtWidgets/QProgressBar/nprogressbar.hpp"
#include "QtWidgets/QPushButton/npushbutton.hpp"
#include "QtWidgets/QRadioButton/nradiobutton.hpp"
#include "QtWidgets/QScrollArea/nscrollarea.hpp"
#include "QtWidgets/QScrollBar/nscrollbar.hpp"
#include "QtWidgets/QSlider/nslider.hpp"
#include "QtWidgets/QTextEdit/ntextedit.hpp"
#include "QtWidgets/QWidget/nwidget.hpp"
#include "bars.h"
#include "binding.h"
#include "children.h"
#include "empty_paste.h"
#include "fields.h"
#include "layouts.h"

namespace edifice {
namespace {

// A push button sizes itself by its text, and would ignore its children.
class ButtonView : public NPushButton {
 public:
  // A push button's own policy would keep it as wide as its text prefers, however that wraps.
  explicit ButtonView(QWidget* parent) : NPushButton(parent) { setSizePolicy({QSizePolicy::Preferred, QSizePolicy::Fixed, QSizePolicy::PushButton}); }
  QSize minimumSizeHint() const override { return QWidget::minimumSizeHint(); }
};

class Canvas : public NWidget {
 public:
  using NWidget::NWidget;
  QSize sizeHint() const override { return {300, 150}; }
  void paintEvent(QPaintEvent*) override { notifyJs(elementId(this), "paint"); }
};

class ScrollView : public NScrollArea {
 public:
  ScrollView(QWidget* parent, QWidget* content) : NScrollArea(parent) {
    setFrameShape(QFrame::NoFrame);
    setFocusPolicy(Qt::ClickFocus);
    setWidgetResizable(true);
    setWidget(content);
    // Like any view, it shows what is behind it.
    content->setAutoFillBackground(false);
    viewport()->setAutoFillBackground(false);
  }

  // Qt's own hint is the content's size at the first asking, so it would depend on the order of past updates.
  QSize sizeHint() const override { return scrollViewSize; }
};

// The rows of a VirtualList and its scroll bar. If the bar counted, the room made for it could make it go again.
class ListFrameLayout : public BoxLayout {
 public:
  ListFrameLayout() : BoxLayout(LeftToRight) {}
  QSize sizeHint() const override { return scrollViewSize.grownBy(contentsMargins()); }
  QSize minimumSize() const override { return QSize(0, 0).grownBy(contentsMargins()); }
};

template <typename Layout, auto... layoutArguments>
QWidget* withLayout(QWidget* widget) {
  auto* layout = new Layout(layoutArguments...);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->setSpacing(0);
  widget->setLayout(layout);
  return widget;
}

template <typename Widget, typename Layout, auto... layoutArguments>
QWidget* view(QWidget* parent) {
  return withLayout<Layout, layoutArguments...>(new View<Widget>(parent));
}

template <int alignment, typename Layout, auto... layoutArguments>
QWidget* scrolling(QWidget* parent) {
  QWidget* content = view<QWidget, Layout, layoutArguments...>(nullptr);
  content->layout()->setAlignment(Qt::Alignment(alignment));
  return new ScrollView(parent, content);
}

// In a group of its own it leaves its siblings alone. With autoExclusive off, Qt would call it a check box.
QWidget* createRadioButton(QWidget* parent) {
  auto* button = new NRadioButton(parent);
  auto* group = new QButtonGroup(button);
  group->setExclusive(false);
  group->addButton(button);
  return button;
}

template <typename Widget>
QWidget* plain(QWidget* parent) {
  return new Widget(parent);
}

const std::unordered_map<std::string, QWidget* (*)(QWidget* parent)> factories = {
    {"Window", createWindow},
    {"ToolBar", createToolBar},
    {"StatusBar", createStatusBar},
    {"Column", view<NWidget, BoxLayout, QBoxLayout::TopToBottom>},
    {"Row", view<NWidget, BoxLayout, QBoxLayout::LeftToRight>},
    {"Grid", view<NWidget, GridLayout>},
    {"Flow", view<NWidget, FlowLayout>},
    {"Fix", view<NWidget, FixLayout, false>},
    {"Stack", view<NWidget, StackLayout>},
    {"ListFrame", view<NWidget, ListFrameLayout>},
    {"Viewport", view<NWidget, ViewportLayout>},
    {"GroupBox", view<NGroupBox, BoxLayout, QBoxLayout::TopToBottom>},
    {"ButtonRow", view<ButtonView, BoxLayout, QBoxLayout::LeftToRight>},
    {"ScrollColumn", scrolling<Qt::AlignTop, BoxLayout, QBoxLayout::TopToBottom>},
    {"ScrollRow", scrolling<Qt::AlignLeft, BoxLayout, QBoxLayout::LeftToRight>},
    {"ScrollFix", scrolling<0, FixLayout, true>},
    {"TableView", createTableView},
    {"TreeView", createTreeView},
    {"ListView", createListView},
    {"Label", createLabel},
    {"Markdown", createMarkdown},
    {"Picture", createPicture},
    {"Glyph", createGlyph},
    {"SpinBox", createSpinBox},
    {"NumberField", createNumberField},
    {"DateField", createDateField},
    {"Switch", createSwitch},
    {"Canvas", plain<Canvas>},
    {"CheckBox", plain<NCheckBox>},
    {"CodeEditor", createCodeEditor},
    {"ComboBox", plain<NComboBox>},
    {"LineEdit", plain<NLineEdit>},
    {"ProgressBar", plain<NProgressBar>},
    {"PushButton", plain<NPushButton>},
    {"RadioButton", createRadioButton},
    {"ScrollBar", plain<NScrollBar>},
    {"Slider", plain<NSlider>},
    {"Splitter", createSplitter},
    {"Svg", createSvg},
    {"Tabs", createTabs},
    {"TextEdit", plain<SkipsEmptyPaste<NTextEdit>>},
};

int partOf(QWidget* widget, const std::string& name) {
  if (name != "verticalScrollBar" && name != "horizontalScrollBar" && name != "lineEdit") fail(QString("There is no part called %1").arg(name.c_str()));
  auto* area = qobject_cast<QAbstractScrollArea*>(widget);
  if (name == "verticalScrollBar" && rowScrollBar(widget)) return idOf(rowScrollBar(widget));
  if (area && name == "verticalScrollBar") return idOf(area->verticalScrollBar());
  if (area && name == "horizontalScrollBar") return idOf(area->horizontalScrollBar());
  return idOf(widget->findChild<QLineEdit*>());
}

// The wheel then passes on to the parent, as it does over a label.
class WheelFilter : public QObject {
  bool eventFilter(QObject*, QEvent* event) override {
    if (event->type() != QEvent::Wheel) return false;
    event->ignore();
    return true;
  }
};

// For a window that is hidden, as Qt takes these in when it shows one.
void setModal(QWidget* window, bool modal, int ownerId) {
  window->setWindowFlags(modal ? Qt::Dialog : Qt::Window);
  window->setWindowModality(modal ? Qt::ApplicationModal : Qt::NonModal);
  auto* owner = qobject_cast<QWidget*>(objectOf(ownerId));
  if (!modal || !owner || !owner->isVisible()) return;
  if (!window->testAttribute(Qt::WA_Resized)) window->adjustSize();
  window->move(owner->geometry().center() - window->rect().center());
  // Not a parent, which would delete it. This keeps it above its owner and out of the task bar.
  window->winId();
  window->windowHandle()->setTransientParent(owner->windowHandle());
}

}  // namespace

void exportWidgets(Exports& exports) {
  exports.add("create", [](const std::string& kind, int containerId) {
    auto factory = factories.find(kind);
    if (factory == factories.end()) fail(QString("There is no widget of the kind %1").arg(kind.c_str()));
    auto* container = qobject_cast<QWidget*>(objectOf(containerId));
    QLayout* layout = container ? contentLayout(container) : nullptr;
    QWidget* widget = factory->second(layout ? layout->parentWidget() : nullptr);
    if (layout) welcome(widget);
    return addElement(widget);
  });
  exports.add("destroy", destroy);
  exports.add("destroyAll", [](const std::vector<int>& ids) {
    for (int id : ids) destroy(id);
  });
  exports.add("part", partOf);
  exports.add("createShortcut", [](QWidget* owner) { return addElement(new QShortcut(owner)); });
  exports.add("ignoreWheel", [](QWidget* widget, bool ignore) {
    static auto* filter = new WheelFilter;
    if (ignore) widget->installEventFilter(filter);
    else widget->removeEventFilter(filter);
  });
  exports.add("setModal", setModal);
  exports.add("setWindowState", [](QWidget* window, int state) {
    // This is the size that it returns to, and Qt works none out for a window that opens in another state.
    if (!window->isVisible() && !window->testAttribute(Qt::WA_Resized)) window->adjustSize();
    window->setWindowState(Qt::WindowStates(state));
  });
}

}  // namespace edifice

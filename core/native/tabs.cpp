#include <QStyle>
#include <QStyleOptionTabWidgetFrame>

#include "QtWidgets/QTabWidget/ntabwidget.hpp"
#include "heights.h"
#include "widgets.h"

namespace edifice {
namespace {

// It has room for the text of every page, so that turning to another one does not resize the window.
class Tabs : public NTabWidget, public MeasuresChildren {
 public:
  using NTabWidget::NTabWidget;

  int heightForWidth(int width) const override { return heightsAt(width).preferred; }

  Heights heightsAt(int width) const override {
    ensurePolished();
    QStyleOptionTabWidgetFrame option;
    initStyleOption(&option);
    const QSize frame = size() - style()->subElementRect(QStyle::SE_TabWidgetTabContents, &option, this).size();
    Heights pages;
    for (int i = 0; i < count(); i++) pages = pages.expandedTo(heightsOf(widget(i), width - frame.width()));
    return pages + frame.height();
  }
};

}  // namespace

QWidget* createTabs(QWidget* parent) { return new Tabs(parent); }

}  // namespace edifice

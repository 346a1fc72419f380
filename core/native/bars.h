// Tool bars and status bars, which a window keeps at its edges.
#pragma once
#include <QMargins>
#include <QMenu>
#include <QWidget>

namespace edifice {

// bars.cpp
QWidget* createToolBar(QWidget* parent);
QWidget* createStatusBar(QWidget* parent);

// bar_menu.cpp
// Whether menu items can do all that this widget does. That is not so for a text field or a slider.
bool fitsInMenu(const QWidget* widget);
void addToMenu(QMenu* menu, QWidget* widget);

// window_bars.cpp
QLayout* createWindowLayout();
// Makes room for the bars at their present heights. Does nothing for a window without any.
void fitBars(const QWidget* window);
// What the bars add to the margins of a window's layout.
QMargins roomForBars(const QLayout* layout);
QWidgetList topBars(const QLayout* layout);
int widthOfBars(const QLayout* layout);

}  // namespace edifice

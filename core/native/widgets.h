#pragma once
#include <QScrollBar>
#include <QWidget>

namespace edifice {

QWidget* createCodeEditor(QWidget* parent);
QWidget* createLabel(QWidget* parent);
QWidget* createMarkdown(QWidget* parent);
QWidget* createPicture(QWidget* parent);
QWidget* createGlyph(QWidget* parent);
QWidget* createSpinBox(QWidget* parent);
QWidget* createSvg(QWidget* parent);
QWidget* createSplitter(QWidget* parent);
QWidget* createTabs(QWidget* parent);
QWidget* createWindow(QWidget* parent);
QWidget* createTableView(QWidget* parent);
QWidget* createTreeView(QWidget* parent);
QWidget* createListView(QWidget* parent);
// The bar that scrolls the rows of a Table, a Tree or a List. Null for any other widget.
QScrollBar* rowScrollBar(QWidget* widget);
QPixmap tintedPixmap(const QByteArray& svg, const QColor& color, int side);

}  // namespace edifice

#pragma once
#include <QWidget>

namespace edifice {

QWidget* createLabel(QWidget* parent);
QWidget* createMarkdown(QWidget* parent);
QWidget* createPicture(QWidget* parent);
QWidget* createGlyph(QWidget* parent);
QWidget* createSpinBox(QWidget* parent);
QWidget* createSvg(QWidget* parent);

}  // namespace edifice

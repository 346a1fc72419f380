// Makes one of Qt's item views show a window onto rows that JavaScript has. The selection, the current row and what
// each click or key means are worked out in core/qt/data-views, as only there are the keys of the rows known.
#pragma once
#include <QAbstractItemView>
#include <QBasicTimer>
#include <QHeaderView>
#include <QLineEdit>
#include <QPointer>
#include <QScrollBar>

#include "data_delegate.h"
#include "data_model.h"

namespace edifice {

class DataView : public QObject {
 public:
  explicit DataView(QAbstractItemView* view);
  // Null for a widget that is no Table, Tree or List.
  static DataView* of(const QWidget* widget);

  QAbstractItemView* const view;
  DataModel* const model;
  DataDelegate* const delegate;
  // It stands in for the view's own vertical bar, and counts all rows.
  QScrollBar* const bar;
  // Null unless the view is a table.
  QHeaderView* const header;

  void showPage(const QVariantMap& page);
  void revealColumn(int column);
  int openEditor(const QString& text, bool selectsAll, const QString& name);
  void refuseEdit();
  void closeEditor();

 private:
  // Events still come while the view is being deleted, when it can no longer be asked for this.
  const QObject* const viewport;
  QPointer<QLineEdit> editor;
  // The edited cell, as a column and a row in view. The row may lie outside the view.
  QPoint editedCell;
  int givenRowHeight = 0;
  qint64 currentSerial = 0;
  bool isShowingPage = false, hasNewViewport = false, hasPainted = false;
  QBasicTimer dragScroll;
  QPoint dragPosition;

  QVariant tell(const char* name, const QVariant& detail = {});
  void reportViewport();
  void updateRowHeight();
  void showColumns(const QVariantMap& page);
  void showSelection(const QVariantMap& page);
  void placeEditor();

  // These are in data_view_input.cpp.
  bool eventFilter(QObject* watched, QEvent* event) override;
  void timerEvent(QTimerEvent* event) override;
  bool filterView(QEvent* event);
  bool filterViewport(QEvent* event);
  bool filterEditor(QEvent* event);
  bool reportKey(QKeyEvent* key);
  void reportPointer(const char* action, QPoint position, Qt::MouseButton button, Qt::KeyboardModifiers modifiers);
};

}  // namespace edifice

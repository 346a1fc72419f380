#include <QAbstractButton>
#include <QApplication>
#include <QCache>
#include <QIconEngine>
#include <QPainter>
#include <QStyle>
#include <QSvgRenderer>
#include <QSvgWidget>

#include "QtWidgets/QLabel/nlabel.hpp"
#include "QtWidgets/QSvgWidget/nsvgwidget.hpp"
#include "binding.h"
#include "desktop.h"
#include "insets.h"
#include "picture_animation.h"
#include "picture_file.h"
#include "thumbnail.h"
#include "widgets.h"

namespace edifice {
namespace {

// The rows of a list often show one file, which is then decoded once.
QPixmap readPixmap(const PictureFile& file) {
  if (pixelCount(file.size) > maxKeptPixels) {
    QString advice = file.isAnimated ? "" : ". With an aspectRatioMode such as \"keep\", it is decoded at the size that is shown";
    fail(QString("at %1 by %2 pixels it is over the limit of 128 MB").arg(file.size.width()).arg(file.size.height()) + advice);
  }
  // Not QPixmapCache, where each of a stream of pictures would leave its key behind. The cost is bytes.
  static auto& cache = *new QCache<QString, QPixmap>(10 << 20);
  if (QPixmap* known = cache.object(file.key)) return *known;
  QPixmap pixmap = QPixmap::fromImage(decodePicture(file, file.size));
  cache.insert(file.key, new QPixmap(pixmap), qMax(1024, pixmap.width() * pixmap.height() * 4));
  return pixmap;
}

QIcon readWindowIcon(const QVariantMap& source) {
  if (source.isEmpty()) return {};
  if (source.contains("data")) return QPixmap::fromImage(imageOfPixels(source));
  PictureFile file = openPicture(source);
  if (!file.isLarge()) return readPixmap(file);
  return QPixmap::fromImage(decodePicture(file, file.size.scaled(512, 512, Qt::KeepAspectRatio).expandedTo({1, 1})));
}

// Scales as it paints. A label that is given a scaled pixmap asks for that size, and can never shrink again.
class Picture : public KeepsInsets<NLabel> {
 public:
  using KeepsInsets::KeepsInsets;
  int mode = -1;

  QSize minimumSizeHint() const override { return mode < 0 ? NLabel::minimumSizeHint() : QSize(1, 1); }
  QSize sizeHint() const override { return thumbnail ? thumbnail->naturalSize().grownBy(contentsMargins()) : NLabel::sizeHint(); }

  // Returns the picture's natural size.
  QSize setSource(const QVariantMap& source) {
    animation.reset();
    scaled = {};
    if (!source.contains("key")) return setWhole(source.isEmpty() ? QPixmap() : QPixmap::fromImage(imageOfPixels(source)));
    PictureFile file = openPicture(source);
    if (mode < 0 || !(file.isLarge() || file.isVector) || file.size.isEmpty()) {
      QSize size = setWhole(readPixmap(file));
      if (file.isAnimated) animation = std::make_unique<PictureAnimation>(this, file);
      return size;
    }
    if (!file.isLarge()) {
      setPixmap(readPixmap(file));
    } else if (!thumbnail) {
      // A label that has a pixmap is a picture to a screen reader.
      QPixmap blank(1, 1);
      blank.fill(Qt::transparent);
      setPixmap(blank);
    }
    if (!thumbnail) thumbnail = std::make_unique<Thumbnail>(this);
    thumbnail->setFile(file);
    updateGeometry();
    update();
    return file.size;
  }

 private:
  std::unique_ptr<PictureAnimation> animation;
  std::unique_ptr<Thumbnail> thumbnail;
  QPixmap scaled;
  qint64 scaledFrom = 0;

  QSize setWhole(const QPixmap& whole) {
    thumbnail.reset();
    setPixmap(whole);
    return whole.size();
  }

  void paintEvent(QPaintEvent* event) override {
    if (!animation && (mode < 0 || pixmap().isNull())) return NLabel::paintEvent(event);
    if (contentsRect().isEmpty()) return;
    QPixmap source = animation ? animation->frameToPaint() : pixmap();
    if (thumbnail) source = thumbnail->pixmapToPaint(thumbnail->naturalSize().scaled(contentsRect().size(), Qt::AspectRatioMode(mode)) * devicePixelRatio());
    if (source.isNull()) return;
    QSize size = thumbnail ? thumbnail->paintedSize() : source.size();
    if (mode >= 0) size.scale(contentsRect().size(), Qt::AspectRatioMode(mode));
    // In a scroll view the element can be far larger than any screen, or than memory.
    constexpr qint64 maxScaledPixels = 1 << 25;
    if (qint64(size.width()) * size.height() > maxScaledPixels) {
      scaled = source;
    } else if (scaledFrom != source.cacheKey() || scaled.size() != size * devicePixelRatio()) {
      scaled = source.scaled(size * devicePixelRatio(), Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
      scaledFrom = source.cacheKey();
    }
    QPainter painter(this);
    painter.setClipRect(contentsRect());
    painter.drawPixmap(QStyle::alignedRect(layoutDirection(), alignment(), size, contentsRect()), scaled);
  }
};

// Qt's own would paint over the margin and the border.
class Svg : public NSvgWidget {
 public:
  using NSvgWidget::NSvgWidget;

 private:
  QSize sizeHint() const override { return NSvgWidget::sizeHint().grownBy(contentsMargins()); }

  void paintEvent(QPaintEvent*) override {
    QPainter painter(this);
    renderer()->render(&painter, contentsRect());
  }
};

// An SVG shape in one colour. With none given it takes the text's, and so suits light and dark alike.
class TintedIcon : public QIconEngine {
 public:
  TintedIcon(QByteArray svg, QColor color, double rotation) : svg(std::move(svg)), color(color), rotation(rotation) {}
  QIconEngine* clone() const override { return new TintedIcon(svg, color, rotation); }

  QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State) override {
    QPixmap result(size);
    result.fill(Qt::transparent);
    if (result.isNull()) return result;
    QPainter painter(&result);
    QSvgRenderer renderer(svg);
    // Any further width is room before a button's text.
    int side = qMin(size.width(), size.height());
    QSizeF fitted = renderer.viewBoxF().size().scaled(side, side, Qt::KeepAspectRatio);
    painter.translate(side / 2.0, size.height() / 2.0);
    painter.rotate(rotation);
    renderer.render(&painter, QRectF(QPointF(-fitted.width() / 2, -fitted.height() / 2), fitted));
    painter.resetTransform();
    painter.setCompositionMode(QPainter::CompositionMode_SourceIn);
    auto group = mode == QIcon::Disabled ? QPalette::Disabled : QPalette::Active;
    bool ownColor = color.isValid() && mode != QIcon::Disabled;
    painter.fillRect(result.rect(), ownColor ? color : QApplication::palette().color(group, QPalette::WindowText));
    return result;
  }

  void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State state) override {
    painter->drawPixmap(rect, pixmap(rect.size() * painter->device()->devicePixelRatio(), mode, state));
  }

 private:
  QByteArray svg;
  QColor color;
  double rotation;
};

class Glyph : public KeepsInsets<NLabel> {
 public:
  QIcon icon;
  QSize iconSize{0, 0};

  // It is never painted, but a label that has a pixmap is a picture to a screen reader.
  explicit Glyph(QWidget* parent) : KeepsInsets(parent) { setPixmap(QPixmap(1, 1)); }

  QSize sizeHint() const override { return iconSize.grownBy(contentsMargins()); }
  QSize minimumSizeHint() const override { return sizeHint(); }

 private:
  void paintEvent(QPaintEvent*) override {
    QPainter painter(this);
    QRect rect = QStyle::alignedRect(layoutDirection(), alignment(), iconSize, contentsRect());
    icon.paint(&painter, rect, Qt::AlignCenter, isEnabled() ? QIcon::Normal : QIcon::Disabled);
  }
};

void setIcon(QWidget* widget, const QByteArray& svg, const QString& color, double rotation, int size) {
  QIcon icon = svg.isEmpty() ? QIcon() : QIcon(new TintedIcon(svg, QColor(color), rotation));
  if (auto* button = qobject_cast<QAbstractButton*>(widget)) {
    button->setIcon(icon);
    button->setIconSize({size + (button->text().isEmpty() ? 0 : 4), size});
  } else if (auto* glyph = dynamic_cast<Glyph*>(widget)) {
    glyph->icon = icon;
    glyph->iconSize = {size, size};
    glyph->updateGeometry();
    glyph->update();
  }
}

QSize setSvg(QSvgWidget* widget, const QVariant& source) {
  widget->load(source.isValid() ? source.toByteArray() : QByteArray("<svg/>"));
  widget->updateGeometry();
  if (source.isValid() && !widget->renderer()->isValid()) fail("it is not valid SVG");
  return widget->renderer()->defaultSize();
}

}  // namespace

QImage imageOfPixels(const QVariantMap& pixels) {
  const QByteArray data = pixels["data"].toByteArray();
  int width = pixels["width"].toInt(), channels = pixels["channels"].toInt();
  auto format = channels == 1 ? QImage::Format_Grayscale8 : channels == 3 ? QImage::Format_RGB888 : QImage::Format_RGBA8888;
  return QImage(reinterpret_cast<const uchar*>(data.data()), width, pixels["height"].toInt(), width * channels, format).copy();
}

QWidget* createPicture(QWidget* parent) { return new Picture(parent); }
QWidget* createGlyph(QWidget* parent) { return new Glyph(parent); }
QWidget* createSvg(QWidget* parent) { return new Svg(parent); }

QPixmap tintedPixmap(const QByteArray& svg, const QColor& color, int side) {
  return TintedIcon(svg, color, 0).pixmap({side, side}, QIcon::Normal, QIcon::Off);
}

void exportPictures(Exports& exports) {
  exports.add("setIcon", setIcon);
  exports.add("setSvg", setSvg);
  exports.add("setImage", [](Picture* picture, const QVariant& source) { return picture->setSource(source.toMap()); });
  exports.add("waitForPictures", [](bool on) { Thumbnail::setWaiting(on); });
  exports.add("setImageScaling", [](Picture* picture, int mode) {
    picture->mode = mode;
    picture->updateGeometry();
    picture->update();
  });
  exports.add("decodedSize", [](const QVariant& source) { return readPixmap(openPicture(source.toMap())).size(); });
  exports.add("pictureFormats", [] { return QString::fromLatin1(QImageReader::supportedImageFormats().join(' ')).split(' '); });
  exports.add("setWindowIcon", [](QWidget* window, const QVariant& source) {
    window->setWindowIcon(readWindowIcon(source.toMap()));
  });
}

}  // namespace edifice

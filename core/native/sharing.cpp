// The clipboard, and what it takes to hand an address to another program.
#include <QBuffer>
#include <QClipboard>
#include <QDesktopServices>
#include <QGuiApplication>
#include <QProcess>
#include <QUrl>

#include "binding.h"
#include "desktop.h"
#include "picture_file.h"

namespace edifice {
namespace {

QVariant readClipboardImage() {
  const QImage image = QGuiApplication::clipboard()->image();
  if (image.isNull()) return {};
  QBuffer png;
  image.save(&png, "PNG");
  return png.data();
}

void writeClipboardImage(const QVariant& given) {
  const QVariantMap source = given.toMap();
  if (!source.contains("key")) return QGuiApplication::clipboard()->setImage(imageOfPixels(source));
  const PictureFile file = openPicture(source);
  if (pixelCount(file.size) > maxKeptPixels) fail("its pixels are over the limit of 128 MB");
  QGuiApplication::clipboard()->setImage(decodePicture(file, file.size));
}

}  // namespace

void exportSharing(Exports& exports) {
  exports.add("readClipboardText", [] { return QGuiApplication::clipboard()->text(); });
  exports.add("writeClipboardText", [](const QString& text) { QGuiApplication::clipboard()->setText(text); });
  exports.add("readClipboardImage", readClipboardImage);
  exports.add("writeClipboardImage", writeClipboardImage);
  exports.add("clearClipboard", [] { QGuiApplication::clipboard()->clear(); });
  exports.add("inheritedEnvironment", [] { return QProcess::systemEnvironment(); });
  exports.add("openUrl", [](const QString& url) { return QDesktopServices::openUrl(QUrl::fromEncoded(url.toUtf8())); });
}

}  // namespace edifice

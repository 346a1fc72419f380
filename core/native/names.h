// Qt ignores a name that it does not know. These functions refuse it, so that a misspelling is found at once.
#pragma once
#include <QObject>
#include <QVariant>
#include <string>

namespace edifice {

// Returns why the property could not be written, or an empty string.
QString writeProperty(QObject* object, const std::string& name, const QVariant& value);
// Callers ask any widget for a property that only some have, so this throws only if no kind of widget has it.
void checkPropertyName(const QObject* object, const std::string& name);
void callSlot(QObject* object, const std::string& name);

}  // namespace edifice

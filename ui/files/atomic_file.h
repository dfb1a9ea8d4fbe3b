#pragma once

#include <QString>

#include <functional>
#include <iosfwd>

namespace meander::ui {

/// Replaces the file with what `write` streams, all at once or not at all: if `write` returns false
/// or anything fails, an existing file stays whole. Throws InputError with the cause of a failure.
void writeAtomically(const QString& path, const std::function<bool(std::ostream&)>& write);

void writeAtomically(const QString& path, const QByteArray& bytes);

}  // namespace meander::ui

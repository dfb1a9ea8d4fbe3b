#pragma once

#include <string>

#include "document/file/saved_work.h"

namespace meander::flags {

/// Whether MODEL names a file. A built-in id wins over a file of the same name, which is then
/// reached as ./name. Throws InputError if it is neither.
[[nodiscard]] bool namesFile(const std::string& word);

/// Writes the mistakes and notices of a model's text to standard error.
void tellDiagnostics(const Source& source, FileKind kind, const std::string& name);

}  // namespace meander::flags

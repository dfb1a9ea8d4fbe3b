#pragma once

#include <string>

namespace meander::flags {

/// Whether MODEL names a file. A built-in id wins over a file of the same name, which is then
/// reached as ./name. Throws InputError if it is neither.
[[nodiscard]] bool namesFile(const std::string& word);

}  // namespace meander::flags

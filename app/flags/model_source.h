#pragma once

#include <string>
#include <vector>

namespace meander::flags {

struct ModelSource {
    std::string text;
    std::string name;  ///< The id or the path, for messages.
    bool builtIn = false;
    std::vector<std::string> notices;  ///< Of an import.
};

/// The text that MODEL stands for. A built-in id wins over a file of the same name, which is then
/// reached as ./name. Throws InputError.
[[nodiscard]] ModelSource loadModelSource(const std::string& word);

}  // namespace meander::flags

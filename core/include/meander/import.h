#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "meander/outcome.h"

namespace meander {

/// Another program's model, as model text that parseModel accepts.
struct ImportedModel {
    std::string text;
    /// Where the text departs from the file, each as `file:line: what and why`.
    std::vector<std::string> notices;
};

// `bytes` are the file as it was saved, and `fileName` is only for messages: nothing else is opened
// or fetched. Whatever is not supported throws InputError, with its name and place.
[[nodiscard]] ImportedModel importXpp(std::string_view bytes, std::string_view fileName);
[[nodiscard]] ImportedModel importSbml(std::string_view bytes, std::string_view fileName);

enum class ModelFormat { Text, Xpp, Sbml };

/// By the name's ending in any letter case, or else by how the file begins. Throws InputError.
[[nodiscard]] ModelFormat formatOf(const std::filesystem::path& file);

/// Reads a file in any of the formats. Model text comes back as it is, mistakes included.
/// Only this opens the table files that an XPPAUT model names. Throws InputError.
[[nodiscard]] ImportedModel importModelFile(const std::filesystem::path& file);

}  // namespace meander

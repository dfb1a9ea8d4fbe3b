#pragma once

#include <nlohmann/json.hpp>
#include <string_view>
#include <vector>

namespace meander::inline document {

/// A document as JSON. The values of a table, which may be millions, are kept beside the tree as
/// plain numbers: in it they would take three times the memory.
struct JsonTree {
    /// Throws InputError.
    explicit JsonTree(std::string_view text);

    /// Each list of a table's values is a binary item here, whose subtype is its index in
    /// `columns`.
    nlohmann::json root;
    std::vector<std::vector<double>> columns;
};

}  // namespace meander::inline document

#pragma once

#include <optional>
#include <span>
#include <string_view>

namespace meander {

struct BuiltInModel {
    std::string_view id;
    std::string_view text;  ///< For parseModel.
};

/// The built-in models in teaching order, with the members of each group together.
[[nodiscard]] std::span<const BuiltInModel> builtInModels();

[[nodiscard]] std::optional<BuiltInModel> findBuiltInModel(std::string_view id);

}  // namespace meander

#include "meander/catalogue.h"

#include <algorithm>
#include <array>

namespace meander {
namespace {

// Written by cmake/embed_models.cmake from resources/models.
constexpr auto models = std::to_array<BuiltInModel>({
#include "built_in_models.inc"
});

}  // namespace

std::span<const BuiltInModel> builtInModels() {
    return models;
}

std::optional<BuiltInModel> findBuiltInModel(std::string_view id) {
    const auto found = std::ranges::find(models, id, &BuiltInModel::id);
    return found == models.end() ? std::nullopt : std::optional(*found);
}

}  // namespace meander

#include <algorithm>
#include <array>

#include "meander/data.h"

namespace meander {
namespace {

struct Sample {
    std::string_view id;
    std::string_view table;
};

// Written by cmake/embed_models.cmake from resources/data.
constexpr auto samples = std::to_array<Sample>({
#include "sample_data.inc"
});

}  // namespace

std::string_view sampleDataOf(std::string_view id) {
    const auto* const found = std::ranges::find(samples, id, &Sample::id);
    return found == samples.end() ? std::string_view() : found->table;
}

}  // namespace meander

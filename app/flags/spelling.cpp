#include "flags/spelling.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "meander/outcome.h"
#include "model/language/suggestion.h"

namespace meander::flags {

std::string didYouMean(std::string_view word, std::span<const std::string_view> candidates) {
    std::string nearest = language::nearestName(word, candidates);
    if (nearest.empty() && word.size() >= 3) {
        const auto holder = std::ranges::find_if(candidates, [&](std::string_view candidate) {
            return candidate.find(word) != std::string_view::npos;
        });
        nearest = holder == candidates.end() ? "" : *holder;
    }
    return nearest.empty() ? "" : fmt::format(" Did you mean '{}'?", nearest);
}

void refuseUnknown(std::string_view kind, std::string_view word,
                   std::span<const std::string_view> candidates) {
    constexpr std::size_t mostListed = 20;
    std::string message =
        fmt::format("There is no {} '{}'.{}", kind, word, didYouMean(word, candidates));
    if (candidates.empty()) {
        message += " This model has none.";
    } else if (candidates.size() <= mostListed) {
        message += fmt::format(" The choices are '{}'.", fmt::join(candidates, "', '"));
    }
    throw InputError(message);
}

}  // namespace meander::flags

#include "model/language/suggestion.h"

#include <algorithm>
#include <array>
#include <vector>

#include "model/language/characters.h"

namespace meander::language {
namespace {

constexpr std::size_t longestName = 40;

/// Ignores case, underscores, and whether a Greek letter is spelt out.
std::string normalisedName(std::string_view name) {
    using Letter = std::pair<std::string_view, std::string_view>;
    // clang-format off
    static constexpr auto greek = std::to_array<Letter>({
        {"α", "alpha"}, {"β", "beta"}, {"ß", "beta"}, {"γ", "gamma"}, {"δ", "delta"},
        {"ε", "epsilon"}, {"ζ", "zeta"}, {"η", "eta"}, {"θ", "theta"}, {"κ", "kappa"},
        {"λ", "lambda"}, {"μ", "mu"}, {"ν", "nu"}, {"ξ", "xi"}, {"ρ", "rho"}, {"σ", "sigma"},
        {"τ", "tau"}, {"φ", "phi"}, {"χ", "chi"}, {"ψ", "psi"}, {"ω", "omega"}});
    // clang-format on
    std::string bare = lowerCase(name);
    std::erase(bare, '_');
    for (const auto& [letter, spelt] : greek) {
        if (bare.starts_with(letter)) {
            return bare.replace(0, letter.size(), spelt);
        }
    }
    return bare;
}

/// True if one letter is added, dropped or changed, or two neighbours are swapped (Damerau, 1964).
bool differsByOneSlip(std::string_view a, std::string_view b) {
    while (!a.empty() && !b.empty() && a.front() == b.front()) {
        a.remove_prefix(1);
        b.remove_prefix(1);
    }
    while (!a.empty() && !b.empty() && a.back() == b.back()) {
        a.remove_suffix(1);
        b.remove_suffix(1);
    }
    const bool swapped = a.size() == 2 && b.size() == 2 && a[0] == b[1] && a[1] == b[0];
    return swapped || (a.size() <= 1 && b.size() <= 1);
}

}  // namespace

std::string nearestName(std::string_view name, std::span<const std::string_view> candidates) {
    const std::string wanted = normalisedName(name);
    std::string_view nearest;
    for (const std::string_view candidate : candidates) {
        const std::string offered = normalisedName(candidate);
        if (offered == wanted) {
            return std::string(candidate);
        }
        // Any two very short names are one slip apart, which means nothing.
        if (nearest.empty() && std::max(name.size(), candidate.size()) > 2 &&
            differsByOneSlip(wanted, offered)) {
            nearest = candidate;
        }
    }
    return std::string(nearest);
}

std::string asProduct(std::string_view name, std::span<const std::string_view> candidates) {
    if (name.size() > longestName) {
        return {};
    }
    std::vector<std::string> readings(name.size() + 1);  // The shortest reading of each prefix.
    const auto extend = [&](std::size_t from, std::string_view part, std::string_view joint) {
        std::string reading = readings[from];
        reading.append(from > 0 ? joint : "").append(part);
        std::string& best = readings[from + part.size()];
        if (best.empty() || reading.size() < best.size()) {
            best = reading;
        }
    };
    for (std::size_t i = 0; i < name.size(); ++i) {
        if (i > 0 && readings[i].empty()) {
            continue;
        }
        for (const std::string_view candidate : candidates) {
            if (name.substr(i).starts_with(candidate)) {
                extend(i, candidate, "*");
            }
        }
        if (i > 0 && (name[i] == '2' || name[i] == '3') && !isDigit(name[i - 1])) {
            extend(i, name.substr(i, 1), "^");
        }
    }
    return readings.back();
}

}  // namespace meander::language

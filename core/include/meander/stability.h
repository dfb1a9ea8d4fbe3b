#pragma once

#include <string_view>

namespace meander {

enum class Stability {
    Stable,
    Unstable,
    Neutral,    ///< Nearby solutions neither approach nor leave, as round a centre.
    Undecided,  ///< Linearisation cannot tell.
};

/// "stable".
[[nodiscard]] constexpr std::string_view stabilityName(Stability stability) {
    switch (stability) {
    case Stability::Stable:
        return "stable";
    case Stability::Unstable:
        return "unstable";
    case Stability::Neutral:
        return "neutral";
    case Stability::Undecided:
        break;
    }
    return "undecided";
}

}  // namespace meander

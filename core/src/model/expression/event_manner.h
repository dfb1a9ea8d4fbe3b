#pragma once

#include <array>
#include <string_view>

namespace meander {

/// How an event departs from the usual rules.
struct EventManner {
    bool atStart = false;      ///< It fires if its condition holds at the start.
    bool inTurn = false;       ///< It uses the values left by earlier events of the same instant.
    bool ifStillTrue = false;  ///< It lapses if one of those makes its condition false.
};

/// As model text says it, after the condition and a comma.
struct EventQualifier {
    std::string_view words;
    bool EventManner::*flag;
};

constexpr auto eventQualifiers =
    std::to_array<EventQualifier>({{"also at the start", &EventManner::atStart},
                                   {"in turn", &EventManner::inTurn},
                                   {"if still true", &EventManner::ifStillTrue}});

}  // namespace meander

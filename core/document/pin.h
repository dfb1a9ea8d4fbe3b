#pragma once

#include "document/requests/run.h"

namespace meander::inline document {

/// A curve that is kept for comparison.
struct Pin {
    std::string text;  ///< Of its model, which may have been edited since.
    Trace trace;       ///< One from a document has no run: a PinRequest computes that.
};

/// More than this are drawn alike, and share one entry of a legend.
inline constexpr std::size_t mostNamedPins = 6;

/// Its key in Settings::shown and in a legend.
[[nodiscard]] std::string pinKey(std::size_t index);

void clearPins(Setup& setup);

/// For the pins that came without their curves.
struct PinRequest {
    static constexpr bool usefulInPart = true;

    std::vector<std::shared_ptr<const Pin>> pins;

    [[nodiscard]] std::vector<Run> compute(const Supervision& supervision) const;
    bool operator==(const PinRequest&) const = default;
};

}  // namespace meander::inline document

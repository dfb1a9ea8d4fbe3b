#pragma once

#include "document/requests/run.h"

namespace meander::inline document {

/// A curve that is kept for comparison.
struct Pin {
    std::string text;  ///< Of its model, which may have been edited since.
    Trace trace;       ///< One from a document has no run: a PinRequest computes that.
};

/// For the pins that came without their curves.
struct PinRequest {
    static constexpr bool usefulInPart = true;

    std::vector<std::shared_ptr<const Pin>> pins;

    [[nodiscard]] std::vector<Run> compute(const Supervision& supervision) const;
    bool operator==(const PinRequest&) const = default;
};

}  // namespace meander::inline document

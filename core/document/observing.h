#pragma once

#include "document/dataset.h"
#include "document/setup.h"

namespace meander::inline document {

/// A plain way to say how a column arises, for which the `observe` line can be written.
struct Observing {
    enum class Kind {
        EvenErrors,  ///< Least squares, unless the column has censored cells.
        RelativeErrors,
        Counts,
        CountsPerInterval,
        OverdispersedCounts,
        OverdispersedPerInterval,
        ErrorBars,
        OutOf,
        AsWritten,  ///< The text has a line of some other form.
    };

    Kind kind = Kind::EvenErrors;
    std::size_t column = 0;  ///< Of the error bars, or the trials.

    bool operator==(const Observing&) const = default;
};

// `name` is one that the data's columns are matched to.

[[nodiscard]] Observing observingOf(const Setup& setup, const std::string& name);
[[nodiscard]] std::vector<Observing> waysOfObserving(const Setup& setup, const std::string& name);

/// Rewrites the text, and matches the data again. A scatter that the line needs is added, and
/// freed.
void chooseObserving(Setup& setup, const std::string& name, Observing way);

}  // namespace meander::inline document

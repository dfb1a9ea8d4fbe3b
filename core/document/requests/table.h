#pragma once

#include <string>
#include <vector>

#include "document/setup.h"
#include "meander/solve.h"

namespace meander::inline document {

struct Columns {
    std::vector<std::string> names;
    std::vector<std::vector<double>> values;  ///< All as long as the first, which is time.
    Outcome outcome;
};

struct TableRequest {
    static constexpr bool usefulInPart = true;

    Problem problem;
    SolveOptions options;
    std::optional<SolveOptions> comparison;
    double every = 1;

    [[nodiscard]] Columns compute(const Supervision& supervision) const;
    bool operator==(const TableRequest&) const = default;
};

/// Round spacings of rows, from coarse to fine. For a fixed-step method they are whole steps.
[[nodiscard]] std::vector<double> rowSpacings(Range span, std::optional<double> dt);

[[nodiscard]] std::vector<double> rowSpacingsOf(const Setup& setup);
/// The one of those that is nearest to the user's choice, or else to 40 rows.
[[nodiscard]] double chosenRowSpacing(const Setup& setup);

}  // namespace meander::inline document

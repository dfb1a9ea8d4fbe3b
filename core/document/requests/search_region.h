#pragma once

#include "document/setup.h"
#include "meander/equilibria.h"

namespace meander::inline document {

/// Where equilibria are sought and followed: in the regions that the user or the text gives, and
/// for the other variables wherever a survey finds that the model lives.
class SearchRegion {
public:
    explicit SearchRegion(const Setup& setup);

    /// For a chart that shows just this range of a variable.
    void confine(std::size_t variable, Range range) { given_.at(variable) = range; }
    /// For one that shows this much at least.
    void widen(std::size_t variable, Range range);
    /// Widens each given range by half at each end that is not zero.
    void addMargins();

    [[nodiscard]] const std::vector<std::optional<Range>>& given() const { return given_; }
    [[nodiscard]] bool needsSurvey() const;
    /// A range for each variable.
    [[nodiscard]] std::vector<Range> ranges(const EquilibriumSurvey& survey) const;

    bool operator==(const SearchRegion&) const = default;

private:
    std::vector<std::optional<Range>> given_;
};

}  // namespace meander::inline document

#pragma once

#include "document/setup.h"

namespace meander::inline document {

/// Where equilibria are sought and followed: in the regions that the user or the text gives, and
/// for the other variables well round the trajectory.
class SearchRegion {
public:
    explicit SearchRegion(const Setup& setup);

    /// For a chart that shows just this range of a variable.
    void confine(std::size_t variable, Range range);
    /// For one that shows this much at least.
    void widen(std::size_t variable, Range range);

    /// Widens each given range by half at each end that is not zero. Returns whether there is one.
    bool addMargins();

    /// A range for each variable. The trajectory is computed once for all copies.
    [[nodiscard]] std::vector<Range> ranges(const Supervision& supervision) const;

    bool operator==(const SearchRegion& other) const;

private:
    struct Visited;

    [[nodiscard]] bool isGuessed() const;

    std::vector<std::optional<Range>> given_;
    std::vector<std::optional<Range>> least_;
    Problem problem_;
    SolveOptions solver_;
    std::shared_ptr<Visited> visited_;
};

}  // namespace meander::inline document

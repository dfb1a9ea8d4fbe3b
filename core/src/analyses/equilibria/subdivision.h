#pragma once

#include <deque>

#include "analyses/equilibria/krawczyk.h"

namespace meander {

/// Splits a region until each part is proved to hold no root or exactly one. Every root in the
/// region is at all times among the roots, or in a box that is pending or unresolved.
class Subdivision {
public:
    Subdivision(SteadyEquations& equations, const Box& region);

    /// Goes on until no box is pending, or so many more boxes or so much more work is done.
    void advance(std::size_t boxes, std::size_t work);

    /// Takes a root that was proved elsewhere, unless it is known or outside the region.
    void adopt(ProvedRoot root);

    [[nodiscard]] const std::vector<ProvedRoot>& roots() const { return roots_; }
    [[nodiscard]] const std::deque<Box>& pending() const { return pending_; }
    /// Boxes that no further splitting would decide.
    [[nodiscard]] const std::vector<Box>& unresolved() const { return unresolved_; }
    [[nodiscard]] bool complete() const { return pending_.empty() && unresolved_.empty(); }

private:
    void examine(Box box);
    [[nodiscard]] bool excluded(const Box& box, std::span<const Enclosure> residuals);
    [[nodiscard]] bool isolate(const Box& box, const KrawczykImage& image);
    [[nodiscard]] double finestWidth(const Box& box, std::size_t variable) const;
    [[nodiscard]] std::optional<std::size_t> variableToSplit(const MeanValueForm& form) const;
    void split(Box box, std::size_t variable, bool atZero);

    SteadyEquations* equations_;
    Box region_;
    std::deque<Box> pending_;
    bool decadal_;  ///< The region is far wider than the scales.
    std::vector<Box> unresolved_;
    std::vector<ProvedRoot> roots_;
};

}  // namespace meander

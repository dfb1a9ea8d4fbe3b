#pragma once

#include <string>

#include "analyses/cycles/divergence.h"
#include "meander/cycle.h"

namespace meander {

/// What a trajectory has done so far, kept to say what it does when it tends to no cycle.
class History {
public:
    explicit History(const State& start);

    /// Takes in the next stretch.
    void add(const Path& path);

    [[nodiscard]] Units units() const { return Units::of(ranges_); }
    /// For the later half of a stretch. A variable that has died away does not count for much.
    [[nodiscard]] Units recentUnits(const Path& path) const;
    [[nodiscard]] std::vector<std::size_t> restingVariables() const;
    /// How often, in the latest stretch, the busiest variable rose through the middle of its range.
    [[nodiscard]] std::size_t turns() const { return turns_; }
    /// At some stage each turn took longer than the last, with no sign of a limit.
    [[nodiscard]] bool lingered() const { return lingered_; }

    /// For a run that failed.
    [[nodiscard]] std::string explainFault(const Outcome& outcome) const;
    /// For a search that ran out. `path` is the latest stretch.
    [[nodiscard]] Cycle explainWandering(Flow& flow, const Path& path, double strobe) const;

private:
    /// Empty unless some variable was still moving one way, or swinging ever wider.
    [[nodiscard]] std::string explainTrend(Flow& flow, const Path& path,
                                           Divergence divergence) const;

    std::vector<Range> ranges_;
    std::vector<std::vector<double>> rises_;  ///< [variable]: the latest times of such rises.
    std::vector<bool> fallen_;                ///< Through the middle, since its last rise.
    double elapsed_ = 0;
    std::size_t turns_ = 0;
    bool lingered_ = false;
    bool widened_ = false;  ///< The latest stretch went well beyond all earlier ones.
};

}  // namespace meander

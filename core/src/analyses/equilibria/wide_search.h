#pragma once

#include "analyses/equilibria/magnitudes.h"
#include "analyses/equilibria/subdivision.h"
#include "numerics/random.h"

namespace meander {

/// Gathers isolated equilibria of any size. Its arguments must outlive it.
class WideSearch {
public:
    WideSearch(const System& system, const Conditions& conditions, const Magnitudes& magnitudes,
               const Supervision& supervision);

    /// By subdivision in decades. Returns whether it is proved that the box holds no others.
    bool subdivide(const Box& bounds, std::size_t work);

    /// By Newton's method, from the ends of runs and from starts of many sizes. Most of those have
    /// the signs that `nonnegative` gives.
    void scatter(const std::vector<bool>& nonnegative, std::size_t work);

    [[nodiscard]] const std::vector<State>& roots() const { return roots_; }
    [[nodiscard]] bool isStable(const State& root);
    /// Whether the rates have no pole or jump between a root and its nearest nonnegative state.
    [[nodiscard]] bool isJoinedToOrthant(const State& root);
    /// Whether its magnitudes are a root too.
    [[nodiscard]] bool isMirrored(const State& root) const;
    /// Whether a group of its negative variables would stay at zero once it was there.
    [[nodiscard]] bool liesPastExtinction(const State& root) const;
    [[nodiscard]] const std::vector<Conservation>& conservations() const {
        return equations_.conservations();
    }

private:
    void scaleTo(const State& state);
    void startFrom(State state);
    void runFrom(State state);
    void add(State root, const Box& enclosure);
    [[nodiscard]] bool isKnown(const State& state, double share) const;
    [[nodiscard]] State scatteredStart(std::size_t number, const std::vector<bool>& nonnegative);

    const System* system_;
    const Conditions* conditions_;
    const Magnitudes* magnitudes_;
    std::stop_token stop_;
    WorkCounter work_;
    SteadyEquations equations_;
    Random random_;
    std::vector<State> roots_;
    /// Roots without a proof are costly to judge, and a continuum has no end of them.
    int doubtsLeft_ = 6;
};

}  // namespace meander

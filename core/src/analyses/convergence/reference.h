#pragma once

#include <string>

#include "meander/solve.h"

namespace meander {

/// The Euclidean distance between two trajectories in one row.
[[nodiscard]] double gapInRow(const Trajectory& a, const Trajectory& b, std::size_t row);

/// The solution that an error study measures against, over the part of the span where one is known:
/// the model's closed form if that holds, or else a far finer run.
class Reference {
public:
    /// How much of the span is worth measuring.
    struct Reach {
        double mostGrowth = 0;  ///< Of errors along the run.
        std::uint64_t mostSteps = 0;
        bool onlyStableStart = false;  ///< Of a stiff run: only its first, quick transient.
    };

    /// The span is cut short before a failure, or where it passes the reach.
    Reference(const System& system, Conditions given, Reach reach, std::stop_token stop);

    /// The solution at multiples of `every`, and at the end.
    [[nodiscard]] Trajectory sample(double every) const;

    Conditions conditions;  ///< With the span that can be measured.
    Outcome outcome;        ///< Unless completed, nothing can be measured.
    Outcome wholeSpan;      ///< Of the first attempt at the whole span.
    std::string remark;
    bool exact = false;
    bool stiff = false;
    double errorFloor = 0;    ///< At the end.
    double greatestSize = 0;  ///< Of the state, along the run.
    double meanStep = 0;      ///< Of the fine run: a small share of the solution's time scale.

private:
    [[nodiscard]] Trajectory solveTo(double tolerance, double every,
                                     std::optional<std::uint64_t> mostSteps = {}) const;
    bool solvePair();
    void endBefore(double time);
    void avoidStiffness();
    void avoidSensitivity();
    void tryClosedForm();
    void measureFloor();

    const System* system_;
    Reach reach_;
    std::stop_token stop_;
    Trajectory fine_;
    Trajectory check_;  ///< Ten times less accurate, to estimate the fine run's error.
};

}  // namespace meander

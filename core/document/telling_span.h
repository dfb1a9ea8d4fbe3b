#pragma once

#include "document/settings.h"
#include "meander/solve.h"

namespace meander::inline document {

struct TellingSpan {
    double until = 0;
    FirstLook::Behaviour behaviour = FirstLook::Behaviour::Settling;
};

/// An end for the span by which the run has settled, swung a few times, or grown thirtyfold.
/// Nothing if it does none of those. Each trial run takes at most about `mostSteps`.
[[nodiscard]] std::optional<TellingSpan> findTellingSpan(const System& system,
                                                         Conditions conditions,
                                                         std::uint64_t mostSteps);

/// The least of 1, 1.5, 2, 2.5, 3, 4, 5, 6 and 8 times a power of ten that is no less.
[[nodiscard]] double roundedUp(double value);

/// Whether a column changes by more than a rough run's error.
[[nodiscard]] bool moves(std::span<const double> values);

inline constexpr double glanceTolerance = 1e-7;

}  // namespace meander::inline document

#pragma once

#include <cmath>
#include <cstdint>
#include <numbers>
#include <random>

namespace meander {

/// Random numbers that are the same on every run and platform. The standard fixes the sequence of
/// the Mersenne Twister (Matsumoto and Nishimura, 1998), though not those of its distributions.
class Random {
public:
    Random() : Random(0, 0) {}
    /// Each stream of each seed has a sequence of its own.
    Random(std::uint32_t seed, std::uint32_t stream)
        : engine_(std::uint64_t{seed} << 32U | stream) {}

    /// In [0, 1).
    double share() { return static_cast<double>(engine_() >> 11U) * 0x1p-53; }
    /// In [-1, 1).
    double offset() { return 2 * share() - 1; }
    /// From 0 to count - 1.
    std::size_t below(std::size_t count) { return engine_() % count; }

private:
    std::mt19937_64 engine_;
};

/// The terms of a sequence that covers [0, 1) evenly wherever it is cut, and after the first is
/// never a round number (Weyl, 1916).
[[nodiscard]] inline double goldenShare(std::size_t term) {
    return std::fmod(static_cast<double>(term) * std::numbers::phi, 1.0);
}

}  // namespace meander

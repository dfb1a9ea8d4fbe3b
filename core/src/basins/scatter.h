#pragma once

#include <cstdint>

namespace meander {

/// Numbers spread over [-1, 1), the same on every run and platform.
class Scatter {
public:
    double operator()() {
        state_ = state_ * 6364136223846793005U + 1442695040888963407U;  // Knuth's constants.
        return static_cast<double>(state_ >> 11U) * 0x1p-52 - 1;
    }

private:
    std::uint64_t state_ = 1;
};

}  // namespace meander

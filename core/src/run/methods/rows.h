#pragma once

#include <cstddef>
#include <functional>
#include <span>

namespace meander {

/// A view of states at rising times, stored one after another.
struct Rows {
    const double* times = nullptr;
    const double* states = nullptr;
    std::size_t count = 0;
    std::size_t width = 0;  ///< The number of variables.

    [[nodiscard]] std::span<const double> state(std::size_t row) const {
        return {states + row * width, width};
    }
    [[nodiscard]] Rows slice(std::size_t first, std::size_t length) const {
        return {times + first, states + first * width, length, width};
    }
};

using RowConsumer = std::function<void(Rows)>;

}  // namespace meander

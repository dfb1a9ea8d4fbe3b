#pragma once

#include <functional>
#include <iterator>
#include <vector>

namespace meander {

/// The result of a function or a member for each of the items, taken in order.
template <class Items, class Function>
[[nodiscard]] auto mapped(const Items& items, const Function& function) {
    std::vector<std::decay_t<decltype(std::invoke(function, *std::begin(items)))>> results;
    results.reserve(std::size(items));
    for (const auto& item : items) {
        results.push_back(std::invoke(function, item));
    }
    return results;
}

}  // namespace meander

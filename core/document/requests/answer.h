#pragma once

#include <utility>

namespace meander::inline document {

/// A request is a value with `==` and `compute(const Supervision&)`, made from a Setup. Both
/// programs make the same ones, and so get the same numbers.
template <typename Request>
struct Answer {
    Request request;
    decltype(std::declval<Request>().compute({})) result;
};

}  // namespace meander::inline document

#pragma once

#include "analyses/fitting/study.h"

namespace meander::fitting {

/// A constant named quantity, as a function of one experiment's local values.
struct Derived {
    [[nodiscard]] double valueAt(const Study& study, const Point& local) const;
    /// By central differences, since no run is needed.
    [[nodiscard]] Point slopesAt(const Study& study, const Point& local) const;

    std::string name;
    std::size_t experiment = 0;
    std::size_t quantity = 0;
};

/// One that differs between the groups is listed for each, as R0[A].
[[nodiscard]] std::vector<Derived> derivedQuantities(const Study& study, const Point& values);

}  // namespace meander::fitting

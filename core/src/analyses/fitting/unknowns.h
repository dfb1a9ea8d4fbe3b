#pragma once

#include <span>
#include <vector>

#include "meander/fit.h"
#include "numerics/mapped.h"

namespace meander::fitting {

/// A number for each free value, in their order.
using Point = std::vector<double>;

/// A free value. The search moves its coordinate, which has no bounds and counts in factors of e.
struct Unknown {
    std::string name;
    bool isParameter = false;  ///< Or else a start value.
    std::size_t index = 0;
    double guess = 0;
    Range bounds;  ///< An end may be infinite.
    bool separate = false;

    [[nodiscard]] double valueAt(double coordinate) const;
    /// Of the value by the coordinate.
    [[nodiscard]] double slopeAt(double coordinate) const;
    /// A value on or beyond a bound is first moved inside.
    [[nodiscard]] double coordinateOf(double value) const;
};

/// The free values, and how a run's conditions follow from them.
class Unknowns {
public:
    /// `settings` are one group's own values, which start formulas follow too. Throws InputError
    /// for names and bounds that cannot be used.
    Unknowns(const System& system, Conditions conditions, const FitOptions& options,
             const Assignments& settings);

    /// Only these, with all the given values changed to `values`.
    [[nodiscard]] Unknowns only(std::span<const std::size_t> kept, const Point& values) const;
    [[nodiscard]] Point guesses() const { return mapped(list_, &Unknown::guess); }
    [[nodiscard]] const std::vector<Unknown>& list() const { return list_; }

    [[nodiscard]] std::size_t size() const { return list_.size(); }
    [[nodiscard]] const Unknown& operator[](std::size_t i) const { return list_[i]; }
    [[nodiscard]] const Conditions& given() const { return given_; }
    /// Whether the variable's start value is a formula that moves with the free values.
    [[nodiscard]] bool follows(std::size_t variable) const { return follows_[variable]; }

    [[nodiscard]] Point valuesAt(std::span<const double> coordinates) const;
    [[nodiscard]] Point coordinatesOf(const Conditions& conditions) const;
    [[nodiscard]] Conditions conditionsFor(const Point& values) const;

private:
    void findFollowers(const Model& model, const std::vector<std::string>& held,
                       const std::vector<Unknown>& set);

    std::shared_ptr<const Dynamics> dynamics_;
    Conditions given_;
    std::vector<Unknown> list_;
    std::vector<bool> follows_;
};

}  // namespace meander::fitting

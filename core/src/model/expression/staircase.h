#pragma once

#include <cstddef>
#include <vector>

namespace meander {

/// A long list for Op::Lookup. Every operand is a number, in machine code too, so a list is known
/// by a handle for as long as it lives. The graphs that use it keep it alive.
class Staircase {
public:
    /// The knots rise. There is one more value: the first holds before the first knot.
    /// Throws InputError if there are too many lists.
    Staircase(std::vector<double> knots, std::vector<double> values);
    Staircase(const Staircase&) = delete;
    Staircase& operator=(const Staircase&) = delete;
    ~Staircase();

    /// Null for a number that is no handle.
    [[nodiscard]] static const Staircase* find(double handle);
    [[nodiscard]] double handle() const;

    [[nodiscard]] const std::vector<double>& knots() const { return knots_; }
    [[nodiscard]] const std::vector<double>& values() const { return values_; }
    /// How many knots are at or below x, which is the index of its value.
    [[nodiscard]] std::size_t rankOf(double x) const;

private:
    std::vector<double> knots_;
    std::vector<double> values_;
    std::size_t slot_ = 0;
};

}  // namespace meander

#pragma once

#include <algorithm>
#include <cmath>

#include "analyses/support/region_check.h"
#include "meander/phase_plane.h"
#include "run/evaluate/compiled_system.h"

namespace meander {

/// Throws InputError unless these are two different variables of the model.
void requirePair(const Model& model, std::array<std::size_t, 2> pair);

/// The whole state through which the plane is cut. Throws InputError for an unusable plane.
[[nodiscard]] std::vector<double> heldState(const CompiledSystem& system,
                                            const Conditions& conditions, const Plane& plane);

/// A tape as a function on a Plane, whose rectangle is mapped to the unit square. Working there
/// makes every tolerance a share of the view, whatever the variables' scales.
class PlaneFunction {
public:
    /// Throws InputError for an unusable plane.
    PlaneFunction(const CompiledSystem& system, const Tape& tape, const Conditions& conditions,
                  const Plane& plane);

    /// The tape's first result.
    double operator()(Point unit) {
        const Point point = place(unit);
        evaluator_.setVariable(variables_[0], point.x);
        evaluator_.setVariable(variables_[1], point.y);
        evaluator_.run();
        ++evaluations_;
        return evaluator_.result(0);
    }

    /// Any result, at the latest point.
    [[nodiscard]] double result(std::size_t root) const { return evaluator_.result(root); }

    /// Exact on the rectangle's edges.
    [[nodiscard]] Point place(Point unit) const {
        return {unit.x == 1 ? x_.high : x_.low + unit.x * x_.width(),
                unit.y == 1 ? y_.high : y_.low + unit.y * y_.width()};
    }

    /// The least distance in the unit square that is sure to change a variable.
    [[nodiscard]] double resolution() const { return resolution_; }

    /// The tape instructions run since the last call.
    std::size_t takeWork();

private:
    Evaluator evaluator_;
    std::array<std::size_t, 2> variables_;
    Range x_;
    Range y_;
    double resolution_ = 0;
    std::size_t evaluations_ = 0;
};

inline double centreOfCell(Range range, std::size_t cell, std::size_t cells) {
    return range.low +
           (static_cast<double>(cell) + 0.5) / static_cast<double>(cells) * range.width();
}

inline Point between(Point a, Point b, double share) {
    return {a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)};
}

/// For points of the unit square, which cannot overflow.
inline double distance(Point a, Point b) {
    return std::sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

}  // namespace meander

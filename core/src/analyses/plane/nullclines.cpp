#include "analyses/plane/polylines.h"
#include "analyses/plane/zero_contour.h"
#include "analyses/support/support.h"
#include "meander/phase_plane.h"
#include "numerics/roots.h"

namespace meander {
namespace {

bool isZeroEverywhere(PlaneFunction& rate, Watch& watch, double share) {
    constexpr int intervals = 97;
    bool defined = false;
    for (int row = 0; row <= intervals; ++row) {
        for (int column = 0; column <= intervals; ++column) {
            const double value = rate({1.0 * column / intervals, 1.0 * row / intervals});
            watch.spend(rate.takeWork(), share);
            if (std::abs(value) > 0 || watch.cancelled()) {
                return false;
            }
            defined |= value == 0;
        }
    }
    return defined;
}

/// Keeps the part of a factor's segment on which the whole rate vanishes too. The rate is read
/// beside the curve, not on it, so that x log(x) counts at x = 0 and sin(x)/x does not.
class SegmentCheck {
public:
    SegmentCheck(PlaneFunction& rate, Segment segment)
        : rate_(&rate), segment_(segment), near_(std::max(1e-9, 2 * rate.resolution())) {
        const auto [a, b] = segment;
        normal_ = {(a.y - b.y) / distance(a, b), (b.x - a.x) / distance(a, b)};
    }

    std::optional<Segment> soundPart() {
        auto [inside, outside] = segment_;
        const bool first = vanishesAt(inside);
        if (first == vanishesAt(outside)) {
            return first ? std::optional(segment_) : std::nullopt;
        }
        if (!first) {
            std::swap(inside, outside);
        }
        if (isDefinedAt(outside)) {
            return segment_;  // It has only run into another branch, or into a pole.
        }
        const auto [share, beyond] =
            bisect(0, 1, 24, [&, from = inside, to = outside](double part) {
                return isDefinedAt(between(from, to, part));
            });
        return Segment{inside, between(inside, outside, share)};
    }

private:
    double sizeBeside(Point point, double offset) {
        return std::abs((*rate_)({point.x + offset * normal_.x, point.y + offset * normal_.y}));
    }

    bool isDefinedAt(Point point) {
        return std::isfinite(sizeBeside(point, near_)) || std::isfinite(sizeBeside(point, -near_));
    }

    bool vanishesAt(Point point) {
        const double far = std::max(1e-4, 16 * near_);
        return std::ranges::any_of(std::array{1.0, -1.0}, [&](double side) {
            const double close = sizeBeside(point, side * near_);
            return std::isfinite(close) && close <= sizeBeside(point, side * far) / 2;
        });
    }

    PlaneFunction* rate_;
    Segment segment_;
    double near_;
    Point normal_;
};

/// In the unit square.
std::vector<Polyline> traceFactor(PlaneFunction& factor, PlaneFunction& rate, Watch& watch,
                                  double share) {
    const double slack = std::clamp(2 * rate.resolution(), 1e-6, 1e-2);
    std::vector<Polyline> pieces;
    for (const Segment& segment : traceZeros(factor, watch, share)) {
        watch.spend(rate.takeWork(), share);
        if (watch.cancelled()) {
            break;
        }
        if (segment[0] == segment[1]) {
            continue;
        }
        const std::optional<Segment> sound = SegmentCheck(rate, segment).soundPart();
        if (const auto inView = sound ? clipToUnitSquare(*sound, slack) : std::nullopt) {
            pieces.emplace_back(inView->begin(), inView->end());
        }
    }
    // First the ends that are the same root; then the gaps of a cell or two at singular points.
    return joinEnds(joinEnds(pieces, slack / 10), std::max(2 * finestCell, 4 * slack));
}

}  // namespace

std::array<Nullcline, 2> findNullclines(const System& system, const Conditions& conditions,
                                        const Plane& plane, const Supervision& supervision) {
    requireSupport(Analysis::Nullclines, system.model(), conditions);
    const CompiledSystem& compiled = system.compiled();
    requirePair(compiled.model, plane.variables);
    Watch watch(supervision);
    std::array<Nullcline, 2> nullclines;
    for (std::size_t axis = 0; axis < 2; ++axis) {
        Nullcline& nullcline = nullclines[axis];
        nullcline.variable = plane.variables[axis];
        const double share = 0.5 * static_cast<double>(axis);
        const FactoredRate& tapes = compiled.factoredRate(nullcline.variable);
        PlaneFunction rate(compiled, tapes.whole, conditions, plane);
        nullcline.everywhere = isZeroEverywhere(rate, watch, share);
        if (nullcline.everywhere) {
            continue;
        }
        for (const Tape& tape : tapes.factors) {
            PlaneFunction factor(compiled, tape, conditions, plane);
            for (const Polyline& line : traceFactor(factor, rate, watch, share)) {
                Polyline& branch = nullcline.branches.emplace_back(simplify(line, 1e-5));
                for (Point& point : branch) {
                    point = rate.place(point);
                }
            }
        }
    }
    return nullclines;
}

}  // namespace meander

#include "analyses/continuation/critical_curves.h"

#include <algorithm>

#include "analyses/plane/plane_function.h"

namespace meander {
namespace {

using Type = SpecialPoint::Type;
using Path = std::vector<std::vector<double>>;

constexpr std::size_t mostCurveSteps = 4000;
constexpr double squaredSag = 1e-3;  ///< A curve keeps within 3% of a chord's length from it.
constexpr double edgeMargin = 5e-4;  ///< Of the plane: an end this near is at the edge.
constexpr double sameMark = 1e-6;    ///< Of the plane: special points that are closer are one.

/// Whether a point is as near a chord as the curve between its ends may be.
bool liesAlong(std::span<const double> point, std::span<const double> from,
               std::span<const double> to) {
    double chord = 0;
    double along = 0;
    double reach = 0;
    for (std::size_t i = 0; i < point.size(); ++i) {
        chord += (to[i] - from[i]) * (to[i] - from[i]);
        along += (to[i] - from[i]) * (point[i] - from[i]);
        reach += (point[i] - from[i]) * (point[i] - from[i]);
    }
    const double share = chord > 0 ? std::clamp(along / chord, 0.0, 1.0) : 0;
    return reach - 2 * share * along + share * share * chord <=
           squaredSag * chord + negligibleShare;
}

bool passesThrough(const Path& path, std::span<const double> point) {
    return std::ranges::adjacent_find(path, [&](const auto& from, const auto& to) {
               return liesAlong(point, from, to);
           }) != path.end();
}

/// Equations are often undefined on an edge, where a curve has ended anyway.
bool isAtEdge(Point shares) {
    return std::min({shares.x, shares.y, 1 - shares.x, 1 - shares.y}) < edgeMargin;
}

const char* explanationOf(Type type) {
    switch (type) {
    case Type::Cusp:
        return "Two curves of folds meet: between them there are two more equilibria.";
    case Type::BogdanovTakens:
        return "The oscillation slows to a halt, and its curve ends where two equilibria meet.";
    default:
        return "The curve could be followed no further.";
    }
}

}  // namespace

/// Follows one curve away from a seed, one way at a time.
class CriticalCurves::Walk {
public:
    Walk(CriticalCurves& owner, Type type)
        : owner_(&owner),
          type_(type),
          equations_(*owner.family_, type, owner.budget_),
          follower_(equations_, {.longestStep = 0.015, .mostTurn = 0.1, .tolerance = 1e-10}) {}

    std::optional<CurvePoint> startAt(const std::vector<double>& seed, std::size_t varied) {
        std::vector<double> across(seed.size());
        across[seed.size() - 1 - varied] = 1;
        return follower_.correct(seed, across);
    }

    /// Adds to a path that ends at `here`. Returns whether the curve came round to there again.
    bool extend(Path& path, CurvePoint here) {
        const std::vector<double> start = here.at;
        follower_.setStep(seedStep);
        for (std::size_t step = 0; step < mostCurveSteps; ++step) {
            std::optional<CurvePoint> next = follower_.advance(here);
            if (!next) {
                break;
            }
            if (!equations_.isSteady(next->at)) {
                return false;
            }
            const bool left = cutAtBounds(here, *next);
            const bool ended = cutAtRealPair(here, *next);
            addCusp(path, here, *next);
            if (step > 8 && liesAlong(start, here.at, next->at)) {
                path.push_back(start);
                return true;
            }
            path.push_back(next->at);
            if (left || ended) {
                return false;
            }
            here = std::move(*next);
        }
        if (!isAtEdge(sharesInPlane(here.at)) && (type_ != Type::Branch || path.size() > 4)) {
            owner_->mark(Type::Stop, here.at);
        }
        return false;
    }

private:
    bool cutAtBounds(const CurvePoint& here, CurvePoint& next) const {
        const PlaneFamily& family = *owner_->family_;
        bool cut = false;
        for (std::size_t i = 0; i < family.marginsAt(here.at).size(); ++i) {
            const auto margin = [&](const CurvePoint& point) {
                return family.marginsAt(point.at)[i];
            };
            if (margin(next) < -edgeTolerance) {
                next = margin(here) > 0 ? follower_.locate(here, next, margin) : here;
                cut = true;
            }
        }
        return cut;
    }

    /// Beyond lie neutral saddles, at which nothing happens.
    bool cutAtRealPair(const CurvePoint& here, CurvePoint& next) {
        const auto test = [&](const CurvePoint& point) { return equations_.oscillation(point.at); };
        if (!isOscillatory(type_) || test(next) > 0) {
            return false;
        }
        next = follower_.locate(here, next, test);
        if (equations_.isAtFold(next.at) && !isAtEdge(sharesInPlane(next.at))) {
            owner_->mark(Type::BogdanovTakens, next.at);
        }
        return true;
    }

    /// At a cusp the state moves on while the parameters turn back.
    void addCusp(Path& path, const CurvePoint& here, const CurvePoint& next) {
        const Point heading = sharesInPlane(here.tangent);
        const auto onwards = [&](const CurvePoint& point) {
            const Point now = sharesInPlane(point.tangent);
            return now.x * heading.x + now.y * heading.y;
        };
        if (type_ != Type::Fold || onwards(next) >= 0 || distance(heading, {}) < negligibleShare) {
            return;
        }
        const CurvePoint turn = follower_.locate(here, next, onwards);
        path.push_back(turn.at);
        // Mirror-image folds that meet on a pitchfork turn back too.
        if (dot(equations_.forcing(here.at), equations_.forcing(next.at)) > 0) {
            owner_->mark(Type::Cusp, turn.at);
        }
    }

    CriticalCurves* owner_;
    Type type_;
    CriticalEquations equations_;
    CurveFollower follower_;
};

void CriticalCurves::follow(Type type, const std::vector<double>& seed, std::size_t varied) {
    const bool known = std::ranges::any_of(curves_, [&](const Curve& curve) {
        return curve.type == type && passesThrough(curve.points, seed);
    });
    if (known) {
        return;
    }
    Walk walk(*this, type);
    std::optional<CurvePoint> start = walk.startAt(seed, varied);
    if (!start) {
        if (type != Type::Branch && !isAtEdge(sharesInPlane(seed))) {
            mark(Type::Stop, seed);
        }
        return;
    }
    Path path{start->at};
    if (!walk.extend(path, *start)) {
        std::ranges::reverse(path);
        std::ranges::transform(start->tangent, start->tangent.begin(), std::negate{});
        walk.extend(path, *start);
    }
    curves_.push_back({type, std::move(path)});
}

void CriticalCurves::mark(Type type, std::span<const double> unknowns) {
    const ParameterAxis& across = family_->steady().axes()[0];
    const ParameterAxis& up = family_->steady().axes()[1];
    const Point shares = sharesInPlane(unknowns);
    const bool known = std::ranges::any_of(points_, [&](const SpecialPoint& point) {
        const Point other{across.shareOf(point.value), up.shareOf(*point.secondValue)};
        return point.type == type && distance(other, shares) < sameMark;
    });
    if (!known) {
        points_.push_back({.type = type,
                           .value = across.valueAt(shares.x),
                           .state = family_->steady().stateAt(unknowns),
                           .secondValue = up.valueAt(shares.y),
                           .explanation = explanationOf(type)});
    }
}

}  // namespace meander

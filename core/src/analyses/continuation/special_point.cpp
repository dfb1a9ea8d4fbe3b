#include "analyses/continuation/special_point.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <tuple>

#include "analyses/continuation/hopf.h"

namespace meander {
namespace {

using Type = SpecialPoint::Type;
using Criticality = SpecialPoint::Criticality;

constexpr double pitchforkBlur = 1e-2;  ///< Of the picture: how far rounding spreads a flat tip.
constexpr double turningSlope = 1e-3;  ///< A branch whose parameter changes more slowly is turning,
constexpr double sameTurn = 2e-6;      ///< and there a point is placed only this well.
constexpr double cornerGap = 1e-6;     ///< A loose end this near to another, or an edge, meets it.
constexpr double rangeEnd = 1e-4;      ///< Of the range: a stop this near to its end is no failure.
constexpr double zeroValue = 1e-11;    ///< Of the range: a parameter within Newton's error of zero.

SpecialPoint pointAt(SteadyFamily& family, Type type, std::span<const double> at) {
    return {.type = type, .value = tidyValueAt(family, at), .state = tidyStateAt(family, at)};
}

std::string explainHopf(const Crossing& crossing, const SpecialPoint& point,
                        const std::string& passing) {
    if (crossing.leading && point.criticality == Criticality::Supercritical) {
        return fmt::format("The equilibrium gives way to a small stable cycle as {}.", passing);
    }
    if (crossing.leading && point.criticality == Criticality::Subcritical) {
        return fmt::format(
            "An unstable cycle closes in on the equilibrium, which loses its stability as {}.",
            passing);
    }
    return fmt::format("Oscillations about the {}equilibrium begin to grow as {}.",
                       crossing.leading ? "" : "unstable ", passing);
}

SpecialPoint described(SteadyFamily& family, const Crossing& crossing) {
    SpecialPoint point = pointAt(family, crossing.type, crossing.at);
    const std::string& name = family.axes().front().given.name;
    const std::string passing =
        fmt::format("{} {} past {:.6g}", name, crossing.upwards ? "rises" : "falls", point.value);
    const char* things = family.system().model().discrete ? "fixed points" : "equilibria";
    if (crossing.type == Type::Hopf || crossing.type == Type::Torus) {
        point.period = 2 * std::numbers::pi / crossing.frequency;
    }
    switch (crossing.type) {
    case Type::Hopf:
        point.criticality = criticalityAt(family, crossing.at, crossing.frequency);
        point.explanation = explainHopf(crossing, point, passing);
        break;
    case Type::Torus:
        point.explanation =
            fmt::format("Oscillations about the fixed point begin to grow as {}.", passing);
        break;
    case Type::Flip:
        point.explanation = fmt::format(
            "Swings to either side of the fixed point in turn begin to grow as {}.", passing);
        break;
    case Type::Branch:
        point.explanation =
            fmt::format("Two branches of {} cross at {} = {:.6g}{}.", things, name, point.value,
                        crossing.leading ? ", and stability changes" : "");
        break;
    default:
        point.explanation = fmt::format("Two {} meet and vanish as {}.", things, passing);
    }
    return point;
}

/// Where a range ends at zero a term drops out of the model, and branches merge for that alone.
bool atVanishingEnd(const SteadyFamily& family, double share) {
    const Range range = family.axes().front().given.range;
    return (range.low == 0 && share < samePoint) || (range.high == 0 && share > 1 - samePoint);
}

std::vector<Crossing> distinctCrossings(std::span<const TracedBranch> branches) {
    std::vector<Crossing> all;
    for (const TracedBranch& branch : branches) {
        all.insert(all.end(), branch.crossings.begin(), branch.crossings.end());
    }
    // A branch point is placed best on the flatter branch, and explains a turn at the same place.
    std::ranges::sort(all, std::greater(), [](const Crossing& crossing) {
        return std::pair(crossing.type == Type::Branch, std::abs(crossing.near.tangent.back()));
    });
    std::vector<Crossing> distinct;
    for (Crossing& crossing : all) {
        const auto covers = [&](const Crossing& other) {
            const double distance = separation(other.at, crossing.at);
            const bool real = crossing.type == Type::Fold || crossing.type == Type::Branch;
            if (other.type == Type::Branch && real && distance < pitchforkBlur &&
                std::abs(other.at.back() - crossing.at.back()) < negligibleShare) {
                return true;  // Rounding blurs the tip of a very flat pitchfork.
            }
            if (other.type == Type::Branch && crossing.type == Type::Fold) {
                return distance < 2 * finestStretch;
            }
            const bool turning = std::abs(crossing.near.tangent.back()) < turningSlope;
            return other.type == crossing.type && distance < (turning ? sameTurn : samePoint);
        };
        if (std::ranges::none_of(distinct, covers)) {
            distinct.push_back(std::move(crossing));
        }
    }
    return distinct;
}

/// Two ends that meet are one branch with a corner, which is special only if it turns back there.
void addLooseEnds(SteadyFamily& family, std::span<const TracedBranch> branches,
                  std::vector<SpecialPoint>& points) {
    std::vector<TracedBranch::LooseEnd> ends;
    for (const TracedBranch& branch : branches) {
        ends.insert(ends.end(), branch.looseEnds.begin(), branch.looseEnds.end());
    }
    while (!ends.empty()) {
        const auto [end, exhausted] = std::move(ends.back());
        ends.pop_back();
        const double share = end.at.back();
        const auto meets = [&at = end.at](const auto& other) {
            return separation(other.point.at, at) < cornerGap;
        };
        const auto partner = std::ranges::find_if(ends, meets);
        if (std::min(share, 1 - share) < rangeEnd && !exhausted) {
            continue;
        }
        if (partner != ends.end() && !exhausted) {
            const bool rising = end.tangent.back() > 0;
            if (rising == (partner->point.tangent.back() > 0) &&
                family.excessAt(end.at) < -cornerGap) {
                points.push_back(described(family, {.at = end.at, .upwards = rising}));
            }
            std::erase_if(ends, meets);
            continue;
        }
        SpecialPoint& point = points.emplace_back(pointAt(family, Type::Stop, end.at));
        point.explanation = fmt::format(
            "The branch could not be followed past {} = {:.6g}, {}.",
            family.axes().front().given.name, point.value,
            exhausted ? "where the limit of work was reached"
                      : "where the equations jump, are undefined or have no single way on");
    }
}

}  // namespace

std::string_view typeName(SpecialPoint::Type type) {
    constexpr std::array names{"fold",
                               "branch",
                               "hopf",
                               "flip",
                               "torus",
                               "cycle-fold",
                               "period-doubling",
                               "infinite-period",
                               "stop",
                               "cusp",
                               "bogdanov-takens"};
    return names.at(static_cast<std::size_t>(type));
}

std::string_view criticalityName(SpecialPoint::Criticality criticality) {
    constexpr std::array names{"unknown", "supercritical", "subcritical", "degenerate"};
    return names.at(static_cast<std::size_t>(criticality));
}

State tidyStateAt(SteadyFamily& family, std::span<const double> point) {
    State state = family.stateAt(point);
    for (std::size_t i = 0; i < state.size(); ++i) {
        const VariableAxis& axis = family.variables()[i];
        const double value = std::abs(axis.coordinateOf(state[i])) < manyRoundings ? 0 : state[i];
        state[i] = std::clamp(value, axis.bounds.low, axis.bounds.high);
    }
    return state;
}

double tidyValueAt(const SteadyFamily& family, std::span<const double> point) {
    const ParameterAxis& axis = family.axes().front();
    const double share = std::clamp(point.back(), 0.0, 1.0);
    const double value = axis.valueAt(share);
    return std::abs(value) < zeroValue * axis.slopeAt(share) ? 0 : value;
}

std::vector<SpecialPoint> specialPointsOf(SteadyFamily& family,
                                          std::span<const TracedBranch> branches) {
    std::vector<SpecialPoint> points;
    for (const Crossing& crossing : distinctCrossings(branches)) {
        if (crossing.type != Type::Branch || !atVanishingEnd(family, crossing.at.back())) {
            points.push_back(described(family, crossing));
        }
    }
    if (!family.work().cancelled()) {
        addLooseEnds(family, branches, points);
    }
    std::ranges::sort(points, {},
                      [](const SpecialPoint& point) { return std::tie(point.value, point.state); });
    return points;
}

}  // namespace meander

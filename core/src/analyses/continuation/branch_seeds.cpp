#include "analyses/continuation/branch_seeds.h"

#include <algorithm>
#include <cmath>

#include "analyses/equilibria/continuum.h"
#include "analyses/equilibria/subdivision.h"
#include "analyses/equilibria/unproved_root.h"
#include "numerics/newton.h"
#include "numerics/random.h"
#include "numerics/units.h"

namespace meander {
namespace {

constexpr int innerShares = 89;  // They leave no gap above 1.4% of the range.
constexpr std::size_t subdivisionBudget = 1'500'000;
constexpr std::size_t workPerSubdivision = 150'000;
constexpr int startsPerShare = 8;
constexpr double nearEnd = 1.3e-3;  ///< Of the range: just inside an end, which may be degenerate.
constexpr double sameSeed = 1e-8;   ///< Of the picture, as are the rest: well above Newton's error.
constexpr std::array switchDistances{1e-3, -1e-3, 5e-5, -5e-5};  ///< From a branch point.
constexpr double pastKink = 1e-4;                ///< Along the tangent, to get clear of a kink.
constexpr std::array shiftsAtKink{1e-5, -1e-5};  ///< Of the parameter: the branch may turn back.
constexpr double levelShift = 1e-10;  ///< A curve whose parameter changes less lies at one value.
constexpr double sameSingularity = 2e-3;  ///< Singular seeds at values this close count once.

/// The model's own equations at one value of the parameter.
class Section {
public:
    Section(const SteadyFamily& family, Conditions conditions, State scales)
        : conditions_(std::move(conditions)),
          equations_(family.system().compiled(), conditions_, std::move(scales), family.work()) {}

    [[nodiscard]] SteadyEquations& equations() { return equations_; }

    [[nodiscard]] bool continuumThrough(const State& state) {
        const std::optional<State> root = settleOnRoot(equations_, state);
        return root && distanceBetween(*root, state, equations_.scales()) < widestBlur &&
               spreadOfRoots(equations_, *root).kind != Spread::Kind::Isolated;
    }

private:
    Conditions conditions_;
    SteadyEquations equations_;
};

/// Each row is first divided by its greatest entry, so that a slow variable does not pass for a
/// still one. The last row is no equation, and has its own scale.
bool singular(Matrix jacobian) {
    const std::size_t size = jacobian.rows();
    const double rounding =
        manyRoundings * greatestMagnitude(jacobian.entries().first((size - 1) * size));
    for (std::size_t i = 0; i + 1 < size; ++i) {
        const std::span<double> row = jacobian.row(i);
        const double greatest = greatestMagnitude(row);
        for (double& entry : row) {
            entry = greatest > rounding ? entry / greatest : 0;
        }
    }
    const std::optional<Matrix> inverse = inverseOf(jacobian);
    return !inverse || greatestMagnitude(inverse->entries()) > 1e10;
}

}  // namespace

std::vector<double> BranchSeeds::shares() {
    std::vector<double> shares;
    for (int i = 1; i <= innerShares; ++i) {
        shares.push_back(goldenShare(i));
    }
    // An end is where a model tends to degenerate, so the first branches start elsewhere.
    shares.insert(shares.begin() + 2, {0.0, 1.0, nearEnd, 1 - nearEnd});
    return shares;
}

std::optional<std::vector<double>> BranchSeeds::settle(std::vector<double> point) const {
    SteadyFamily& family = sampler_->family();
    const std::size_t size = family.size();
    std::vector<double> residuals(size + 1);
    double excess = 0;
    const bool converged =
        iterateNewton({.mostIterations = 30, .tolerance = 1e-11}, [&]() -> double {
            Matrix jacobian(size + 1, size + 1);
            jacobian(size, size) = 1;
            if (!family.evaluate(point, residuals, jacobian)) {
                return NAN;
            }
            const auto correction =
                lengthOf(residuals) == 0 ? residuals : solveLinear(jacobian, residuals);
            if (!correction) {
                return NAN;
            }
            const double length = lengthOf(*correction);
            for (std::size_t i = 0; i < size; ++i) {
                point[i] -= (*correction)[i] / std::max(1.0, 2 * length);
            }
            excess = family.excessAt(point);
            return excess > 1 ? NAN : length;
        });
    return converged && excess <= edgeTolerance ? std::optional(point) : std::nullopt;
}

std::vector<double> BranchSeeds::nextStart(double share) {
    const SteadyFamily& family = sampler_->family();
    State state;
    ++starts_;
    double stride = 1;
    for (const VariableAxis& axis : family.variables()) {
        const Range range{axis.coordinateOf(axis.region.low), axis.coordinateOf(axis.region.high)};
        // Powers of an algebraic number of high degree spread the starts evenly in every plane.
        stride /= 1.1673039782614187;
        const double place = std::fmod(0.5 + stride * static_cast<double>(starts_), 1.0);
        // Every other start crowds towards zero, where populations have their detail.
        const double origin = std::clamp(0.0, range.low, range.high);
        const double even = std::lerp(range.low, range.high, place);
        state.push_back(
            axis.valueAt(starts_ % 2 == 0 ? even : std::lerp(origin, even, place * place)));
    }
    return family.pointOf(state, {&share, 1});
}

BranchSeeds::Points BranchSeeds::at(double share) {
    SteadyFamily& family = sampler_->family();
    Points found;
    const auto tryFrom = [&](std::vector<double> start) {
        const std::optional<std::vector<double>> root = settle(std::move(start));
        if (root && std::ranges::none_of(found, [&](const auto& other) {
                return separation(other, *root) < sameSeed;
            })) {
            found.push_back(*root);
        }
    };
    const Conditions conditions = family.conditionsAt({&share, 1});
    if (subdivisionWork_ < subdivisionBudget) {
        const std::size_t before = family.work().spent();
        const std::vector<Range> region = mapped(family.variables(), &VariableAxis::region);
        Section section(family, conditions, widthsOf(region));
        const Box box = mapped(region, [](Range range) { return Interval(range.low, range.high); });
        Subdivision subdivision(section.equations(), box);
        subdivision.advance(400, workPerSubdivision);
        subdivisionWork_ += family.work().spent() - before;
        for (const ProvedRoot& root : subdivision.roots()) {
            tryFrom(family.pointOf(middleOf(root.enclosure), {&share, 1}));
        }
        if (subdivision.complete()) {
            return found;
        }
    }
    tryFrom(family.pointOf(conditions.start, {&share, 1}));
    tryFrom(family.pointOf(State(conditions.start.size()), {&share, 1}));
    for (int i = 0; i < startsPerShare; ++i) {
        tryFrom(nextStart(share));
    }
    return found;
}

std::optional<CurvePoint> BranchSeeds::aside(const Crossing& crossing, double distance) const {
    // With the tangent as its last row, the Jacobian is singular only towards the other branch, and
    // inverse iteration finds that way.
    std::vector<double> direction(crossing.at.size());
    for (std::size_t i = 0; i < direction.size(); ++i) {
        direction[i] = std::sin(static_cast<double>(i + 1));
    }
    for (int pass = 0; pass < 2; ++pass) {
        direction.back() = 0;
        direction = solveLinear(crossing.near.jacobian, direction).value_or(direction);
        divide(direction, lengthOf(direction));
    }
    return sampler_->follower().correct(plusMultiple(crossing.at, distance, direction), direction,
                                        20);
}

BranchSeeds::Points BranchSeeds::across(const Crossing& crossing) const {
    Points found;
    for (const double distance : switchDistances) {
        if (const std::optional<CurvePoint> point = aside(crossing, distance)) {
            found.push_back(point->at);
        }
    }
    return found;
}

BranchSeeds::Points BranchSeeds::beyond(const CurvePoint& end) const {
    Points found;
    for (const double shift : shiftsAtKink) {
        std::vector<double> start = plusMultiple(end.at, pastKink, end.tangent);
        start.back() = end.at.back() + shift;
        if (std::optional<std::vector<double>> root = settle(std::move(start))) {
            found.push_back(std::move(*root));
        }
    }
    return found;
}

bool BranchSeeds::degenerateAt(const Crossing& crossing) const {
    const auto level = [&](double distance) {
        const std::optional<CurvePoint> point = aside(crossing, distance);
        return point && std::abs(point->at.back() - crossing.at.back()) < levelShift;
    };
    if (level(0.03) || level(-0.03)) {
        return true;
    }
    SteadyFamily& family = sampler_->family();
    const ParameterAxis& axis = family.axes().front();
    Conditions conditions = family.conditionsAt({&crossing.at.back(), 1});
    double& value = conditions.parameters[axis.index];
    value = roundedWithin(value, unseenShare * axis.slopeAt(crossing.at.back()));
    const State state = family.stateAt(crossing.at);
    return Section(family, std::move(conditions), family.scalesAt(state)).continuumThrough(state);
}

std::optional<BranchSample> BranchSeeds::admit(const std::vector<double>& point) {
    SteadyFamily& family = sampler_->family();
    std::vector<double> upwards(point.size());
    upwards.back() = 1;
    std::vector<double> residuals(point.size());
    Matrix jacobian(point.size(), point.size());
    jacobian(family.size(), family.size()) = 1;
    if (family.excessAt(point) > edgeTolerance || !family.evaluate(point, residuals, jacobian)) {
        return std::nullopt;
    }
    const double share = point.back();
    Section here(family, family.conditionsAt({&share, 1}), family.scalesAt(family.stateAt(point)));
    const std::optional<State> root = settleOnRoot(here.equations(), family.stateAt(point));
    if (!root) {
        return std::nullopt;
    }
    if (singular(jacobian)) {
        const auto near = [&](double other) { return std::abs(other - share) < sameSingularity; };
        if (singularShares_.size() < 6 && std::ranges::none_of(singularShares_, near)) {
            singularShares_.push_back(share);
            continua_ += !metContinuum() && here.continuumThrough(family.stateAt(point)) ? 1 : 0;
        }
        return std::nullopt;
    }
    if (spreadOfRoots(here.equations(), *root).kind != Spread::Kind::Isolated) {
        return std::nullopt;
    }
    return sampler_->sample(sampler_->follower().correct(point, upwards));
}

}  // namespace meander

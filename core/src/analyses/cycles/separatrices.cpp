#include <utility>

#include "analyses/cycles/flow.h"
#include "analyses/support/region_check.h"
#include "analyses/support/support.h"
#include "meander/portrait.h"
#include "numerics/mapped.h"

namespace meander {
namespace {

// Lengths are shares of the region.
constexpr double firstOffset = 1e-5;
constexpr double pixel = 4e-4;
constexpr double margin = 2;
/// One that winds on to a cycle or through chaos would otherwise never end.
constexpr double longest = 60;
constexpr std::uint64_t mostSteps = 30'000;
constexpr double manifoldTolerance = 1e-10;  ///< The solver's: errors grow on passing a saddle.

/// Follows one half of a manifold away from its saddle.
class Branch {
public:
    Branch(Flow& flow, const State& saddle, std::span<const Range> region, const Units& units)
        : flow_(&flow), region_(region), units_(&units), points_{saddle} {}

    /// `rate` is how quickly it leaves at first.
    std::vector<State> follow(State state, double rate) {
        const std::uint64_t limit = flow_->steps() + mostSteps;
        double duration = 8 / rate;
        for (bool going = true; going && flow_->steps() < limit;) {
            const Path path = flow_->follow(
                state, duration,
                {.relativeTolerance = manifoldTolerance, .leastRows = 1, .mostSteps = 200});
            for (std::size_t row = 1; going && row < path.rows(); ++row) {
                going = add(path.row(row));
            }
            going &= path.rows() > 1 &&
                     (path.outcome.completed() || path.outcome.reason == Termination::StepLimit);
            state = path.last();
            duration = 2 * path.times.back();
        }
        return std::move(points_);
    }

private:
    /// False once the branch has ended.
    bool add(std::span<const double> state) {
        const double step = units_->distance(points_.back(), state);
        if (step < pixel / 2) {
            return true;
        }
        length_ += step;
        points_.emplace_back(state.begin(), state.end());
        if (auto end = length_ > 10 * pixel ? equilibriumAt(state) : std::nullopt) {
            points_.push_back(std::move(*end));
            return false;
        }
        for (std::size_t i = 0; i < state.size(); ++i) {
            const double reach = margin * region_[i].width();
            if (!Range{region_[i].low - reach, region_[i].high + reach}.contains(state[i])) {
                return false;
            }
        }
        return length_ < longest;
    }

    /// One that is within a pixel. Stopping there also closes a connection between saddles, which
    /// the solver's error would otherwise send on past its end.
    std::optional<State> equilibriumAt(std::span<const double> state) {
        const State rates = units_->measure(flow_->rates(state));
        const double speed = lengthOf(rates);
        greatestSpeed_ = std::max(greatestSpeed_, speed);
        if (speed > 0.05 * greatestSpeed_) {
            return {};
        }
        const Matrix jacobian = units_->measure(flow_->jacobian(state));
        const auto step =
            solveShifted(jacobian, negligibleGrowth * lengthOf(jacobian.entries()), rates);
        if (!step || lengthOf(*step) > pixel) {
            return {};
        }
        return units_->moved({state.begin(), state.end()}, *step);
    }

    Flow* flow_;
    std::span<const Range> region_;
    const Units* units_;
    std::vector<State> points_;
    double length_ = 0;
    double greatestSpeed_ = 0;
};

/// Of unit length. Entries that are only rounding become zero, to keep to an invariant axis.
State directionOf(const Eigenpair& pair, const Units& units) {
    State direction = mapped(pair.vector, [](std::complex<double> entry) { return entry.real(); });
    direction = units.measure(direction);
    const double length = lengthOf(direction);
    for (double& entry : direction) {
        entry = std::abs(entry) > negligibleShare * length ? entry / length : 0;
    }
    return direction;
}

Separatrix separatrixThrough(std::vector<State> points, bool incoming) {
    if (incoming) {
        std::ranges::reverse(points);
    }
    Separatrix separatrix{incoming, std::vector<std::vector<double>>(points[0].size())};
    for (const State& point : points) {
        for (std::size_t i = 0; i < point.size(); ++i) {
            separatrix.variables[i].push_back(point[i]);
        }
    }
    return separatrix;
}

}  // namespace

std::vector<Separatrix> findSeparatrices(const System& system, const Conditions& conditions,
                                         const Equilibrium& saddle, std::span<const Range> region,
                                         const Supervision& supervision) {
    const Model& model = system.model();
    requireUsableRegion(model, region);
    const Units units{widthsOf(region)};
    system.compiled().requireWholeState(saddle.state, "the saddle");
    std::array<std::vector<const Eigenpair*>, 2> sides;  // Outgoing, then incoming.
    for (const Eigenpair& pair : saddle.eigenpairs) {
        if (pair.value.real() != 0 && pair.vector.size() == region.size()) {
            sides[pair.value.real() < 0 ? 1 : 0].push_back(&pair);
        }
    }
    std::vector<Separatrix> found;
    if (!refusalOf(Analysis::Separatrices, model, conditions).empty() || sides[0].empty() ||
        sides[1].empty()) {
        return found;
    }
    for (const bool incoming : {true, false}) {
        const auto& pairs = sides[incoming ? 1 : 0];
        if (pairs.size() != 1) {
            continue;
        }
        Flow flow(incoming ? system.compiled().reversed() : system, conditions, supervision.stop);
        const State direction = directionOf(*pairs[0], units);
        for (const double offset : {firstOffset, -firstOffset}) {
            const State start =
                units.moved(saddle.state, plusMultiple(State(region.size()), offset, direction));
            std::vector<State> points = Branch(flow, saddle.state, region, units)
                                            .follow(start, std::abs(pairs[0]->value.real()));
            if (points.size() > 1) {
                found.push_back(separatrixThrough(std::move(points), incoming));
            }
        }
    }
    return found;
}

}  // namespace meander

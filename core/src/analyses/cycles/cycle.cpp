#include "meander/cycle.h"

#include <fmt/format.h>

#include <utility>

#include "analyses/cycles/approach.h"
#include "analyses/cycles/attraction.h"
#include "analyses/cycles/forcing.h"
#include "analyses/cycles/history.h"
#include "analyses/cycles/orbit.h"
#include "analyses/cycles/recurrence.h"
#include "analyses/cycles/section.h"
#include "analyses/equilibria/conserved_totals.h"
#include "analyses/support/support.h"
#include "run/methods/fault.h"

namespace meander {
namespace {

constexpr std::size_t mostVariables = 200;
constexpr std::uint64_t firstStretch = 500;
constexpr std::uint64_t usualSteps = 100'000;
/// For an oscillation whose every turn takes thousands of steps.
constexpr std::uint64_t mostCycleSteps = 1'000'000;
constexpr double closeRecurrence = 1e-4;  ///< In units: a gap small enough to repay a fine lap.

Cycle noCycle(std::string_view explanation) {
    return {.explanation = std::string(explanation)};
}

/// A run carries a population through a trough below the least number, but a state cannot. So this
/// ends a path before it ends in such a trough.
Path beforeUnderflow(Path path) {
    const auto underflows = [&](std::size_t row) {
        return !std::ranges::equal(path.row(row), path.row(0), [](double now, double first) {
            return std::abs(now) >= leastCarried || std::abs(first) < leastCarried;
        });
    };
    while (underflows(path.rows() - 1)) {
        path.times.pop_back();
    }
    path.values.resize(path.rows() * path.width);
    return path;
}

/// Follows the trajectory in ever longer stretches, and after each asks where it is going.
class Search {
public:
    /// `strobe` is the stroboscopic period: the forcing's, 1 for a map, and otherwise 0.
    Search(Flow& flow, double strobe, const Supervision& supervision)
        : flow_(&flow),
          supervision_(&supervision),
          strobe_(strobe),
          state_(flow.conditions().start),
          history_(state_),
          horizon_(flow.conditions().span.width()) {}

    Cycle run() {
        Path path;
        for (std::uint64_t steps = firstStretch; path.rows() == 0 || worthGoingOn(); steps *= 2) {
            path = strobe_ > 0 ? followStrobed(steps) : followSteps(steps);
            followed_ += path.rows();
            if (carried_) {
                history_ = *std::exchange(carried_, std::nullopt);
            }
            const Path kept = strobe_ > 0 ? Path() : beforeUnderflow(path);
            if (strobe_ == 0 && kept.rows() < path.rows()) {
                carried_.emplace(history_).add(kept);
            }
            history_.add(path);
            if (!path.outcome.completed() && path.outcome.reason != Termination::StepLimit) {
                return noCycle(history_.explainFault(path.outcome));
            }
            state_ = path.last();
            if (auto verdict = judge(path)) {
                return std::move(*verdict);
            }
            if (carried_) {
                state_ = kept.last();
            }
            if (supervision_->progress) {
                supervision_->progress(std::min(1.0, static_cast<double>(followed_) / usualSteps));
            }
            steps = std::min(steps, path.rows());
        }
        return drift_.empty() ? history_.explainWandering(*flow_, path, strobe_) : noCycle(drift_);
    }

private:
    [[nodiscard]] bool worthGoingOn() const {
        const bool laborious = history_.turns() > 0 && history_.turns() < 16;
        // Laps that lead nowhere must not use up the time that the trajectory has to settle.
        return !flow_->spent() && horizon_ < 1e90 && flow_->steps() < 2 * mostCycleSteps &&
               followed_ < (laborious && !history_.lingered() ? mostCycleSteps : usualSteps);
    }

    /// The span is only the first guess at how long that many steps last.
    Path followSteps(std::uint64_t steps) {
        Path path = flow_->follow(state_, horizon_, searchTolerance, steps);
        horizon_ = path.outcome.completed() ? 1e3 * horizon_ : 100 * path.times.back();
        return path;
    }

    Path followStrobed(std::uint64_t steps) {
        if (flow_->model().discrete) {
            strobed_ =
                flow_->follow(state_, static_cast<double>(std::max(steps, firstStretch)), 0.0);
            return strobed_;
        }
        // A run for each period, so that the solver's longest step is a small part of one.
        Path path{state_.size(), {0}, state_};
        strobed_ = path;
        while (path.outcome.completed() && (path.rows() < steps || strobed_.rows() < 3)) {
            const Path next = flow_->follow(path.last(), strobe_, searchTolerance, usualSteps);
            for (std::size_t row = 1; row < next.rows(); ++row) {
                path.add(strobed_.times.back() + next.times[row], next.row(row));
            }
            path.outcome = next.outcome;
            strobed_.add(path.times.back(), path.last());
        }
        return path;
    }

    std::optional<Cycle> judge(const Path& path) {
        const std::vector<std::size_t> resting = history_.restingVariables();
        if (resting.size() == state_.size() && staysPut()) {
            return noCycle(
                fmt::format("The trajectory starts at {}, and stays there.",
                            flow_->model().discrete ? "a fixed point" : "an equilibrium"));
        }
        sink_ = strobe_ > 0 ? std::nullopt : sinkNear(*flow_, state_, history_.units(), resting);
        const bool quiet = history_.units().extent(path.ranges(path.rows() * 3 / 4)) < 0.01;
        if (sink_ && quiet && captures(*sink_, *flow_, state_, history_.units())) {
            return noCycle(describeApproach(*sink_));
        }
        return examineRecurrences(path, resting);
    }

    std::optional<Cycle> examineRecurrences(const Path& path,
                                            const std::vector<std::size_t>& resting) {
        const Units units = history_.recentUnits(path);
        const std::size_t mostPeriods = flow_->model().discrete ? 1024 : 64;
        auto recurrences = strobe_ > 0 ? findRecurrences(strobed_, strobe_, mostPeriods, units)
                                       : findRecurrences(*flow_, path, units);
        // The laps of a large model are costly, so wait until one nearly closes.
        std::erase_if(recurrences, [&](const Recurrence& recurrence) {
            return path.width > 12 && recurrence.gap > closeRecurrence;
        });
        drift_.clear();
        if (recurrences.empty() || flow_->spent()) {
            return {};
        }
        Shooting shooting(*flow_, {units, strobe_ > 0, totals(), resting});
        for (const Recurrence& recurrence : recurrences) {
            if (auto verdict = examine(shooting, recurrence); verdict || !drift_.empty()) {
                return verdict;
            }
        }
        return {};
    }

    /// The weights of each conserved total.
    [[nodiscard]] std::vector<State> totals() const {
        const Supervision unreported{supervision_->stop};
        WorkCounter work(unreported, 1);
        std::vector<State> weights;
        for (Conservation& found : findConservations(flow_->model(), flow_->conditions(), work)) {
            weights.push_back(std::move(found.total.weights));
        }
        return weights;
    }

    bool staysPut() {
        return strobe_ > 0 || std::ranges::count(flow_->rates(state_), 0.0) == std::ssize(state_);
    }

    std::optional<Cycle> examine(Shooting& shooting, const Recurrence& recurrence) {
        const Units& units = shooting.units();
        const Precision first =
            recurrence.gap < closeRecurrence ? Precision::Fine : Precision::Rough;
        auto lap = shooting.lap(recurrence.state, recurrence.period, first);
        if (!lap || !(lap->radius() < 1.1)) {
            return {};
        }
        if (const auto orbit = extrapolated_ ? std::nullopt : neutralOrbitAfter(shooting, *lap)) {
            return report(shooting, throughStart(shooting, *orbit));
        }
        if (sink_ && spiralsInto(*sink_, *lap, units)) {
            return noCycle(describeApproach(*sink_));
        }
        if (driftsSlowly(*lap)) {
            lap = skipDrift(shooting, *lap);
        }
        const auto orbit =
            lap->radius() < 1 - neutralMargin ? shooting.correct(*lap) : std::nullopt;
        return orbit && attracts(*orbit, *lap, units) ? report(shooting, *orbit) : std::nullopt;
    }

    Lap skipDrift(Shooting& shooting, const Lap& from) {
        Lap lap = extrapolateDrift(shooting, from);
        if (lap.start != from.start) {
            extrapolated_ = true;
            state_ = lap.start;
            const double change = lap.extent / from.extent;
            trend_ = change > 1.5 ? "outward" : change < 0.67 ? "inward" : trend_;
        }
        if (extrapolated_ && !trend_.empty()) {
            drift_ = fmt::format("The trajectory spirals slowly {}, and meets no cycle.", trend_);
        }
        return lap;
    }

    /// The search's own error moves it from one neutral orbit to the next, so go back to the start.
    Lap throughStart(Shooting& shooting, const Lap& lap) {
        const Path path = flow_->follow(flow_->conditions().start, lap.period, shootingTolerance);
        const std::size_t row = strobe_ > 0 ? 0 : fastestRow(path, 0, shooting.units());
        const auto own = shooting.lap(path.state(row), lap.period, Precision::Fine);
        return own && closes(*own, shooting.units()) ? *own : lap;
    }

    std::optional<Cycle> report(Shooting& shooting, const Lap& orbit) {
        const auto least = withLeastPeriod(*flow_, shooting, orbit, strobe_);
        return least ? std::optional(describeOrbit(*flow_, shooting, *least, strobe_))
                     : std::nullopt;
    }

    Flow* flow_;
    const Supervision* supervision_;
    double strobe_;
    State state_;
    History history_;
    std::optional<History> carried_;  ///< As far as the latest stretch could be carried.
    double horizon_;
    std::uint64_t followed_ = 0;  ///< Steps of the trajectory itself.

    Path strobed_;  ///< The latest stretch, with a row for each strobe period.
    std::optional<Sink> sink_;
    bool extrapolated_ = false;
    std::string trend_;  ///< Which way extrapolation has taken it.
    std::string drift_;  ///< The explanation, while it drifts slowly.
};

Cycle seek(Flow& flow, const Supervision& supervision) {
    const Model& model = flow.model();
    if (const std::string why = refusalOf(Analysis::Cycle, model, flow.conditions());
        !why.empty()) {
        return noCycle(why);
    }
    if (model.variables.size() > mostVariables) {
        return noCycle(fmt::format("Cycles are not sought in a model of more than {} variables.",
                                   mostVariables));
    }
    if (model.discrete && model.timeDependent) {
        return noCycle(
            fmt::format("Cycles are not sought in a difference equation that depends on {} itself.",
                        model.timeName));
    }
    const std::optional<double> strobe = model.discrete ? 1 : forcingPeriod(flow);
    if (!strobe) {
        return noCycle(
            "Cycles are not sought, because the rates depend on time and their formulas "
            "show no period.");
    }
    return Search(flow, *strobe, supervision).run();
}

}  // namespace

Cycle findCycle(const System& system, const Conditions& conditions,
                const Supervision& supervision) {
    checkSolveOptions(system, conditions, {});
    Flow flow(system, conditions, supervision.stop);
    Cycle cycle = seek(flow, supervision);
    cycle.explanation =
        withWhatIsIgnored(cycle.explanation, Analysis::Cycle, system.model(), conditions);
    if (flow.cancelled()) {
        cycle = noCycle("The search was cancelled.");
        cycle.outcome = cancelledAt(system.model(), conditions.span.low);
    }
    return cycle;
}

}  // namespace meander

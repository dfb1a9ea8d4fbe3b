#include <numbers>
#include <tuple>

#include "analyses/continuation/cycle_branch.h"
#include "analyses/support/region_check.h"
#include "analyses/support/support.h"
#include "meander/cycle.h"
#include "numerics/mapped.h"
#include "run/evaluate/compiled_system.h"

namespace meander {
namespace {

using Type = SpecialPoint::Type;
constexpr double fullTurn = 2 * std::numbers::pi;
/// The work of a step grows with the cube of their number.
constexpr std::size_t mostCycleVariables = 40;
constexpr double samePeriod = 1e-4;  ///< Relative, for one doubling as found from its two branches.
constexpr double sameFold = 1e-9;    ///< Of the range.

/// The cycle of zero amplitude, heading along the eigenvector of the pair on the imaginary axis.
std::optional<CyclePoint> startAtHopf(CycleField& field, const State& state, double share) {
    const State centre = field.coordinatesOf(state);
    const std::span<const double> results = field.evaluate(centre, share);
    if (!allFinite(results)) {
        return {};
    }
    Matrix jacobian(field.size(), field.size());
    std::ranges::copy(results.first(field.firstRate()), jacobian.entries().begin());
    const Spectrum spectrum = spectrumOf(jacobian).value_or(Spectrum{});
    const auto pair = std::ranges::min_element(spectrum.values, {}, [](auto value) {
        return value.imag() > 0 ? std::abs(value.real()) / value.imag() : HUGE_VAL;
    });
    if (pair == spectrum.values.end() || pair->imag() <= 0) {
        return {};
    }
    Loop loop = Loop::sampled(Loop::evenMesh(32), [&](double) { return State(centre); });
    loop.logPeriod = std::log(fullTurn / pair->imag());
    loop.share = share;
    const Loop wave = Loop::sampled(loop.mesh, [&](double phase) {
        State value;
        for (const std::complex<double> entry : spectrum.vectors[pair - spectrum.values.begin()]) {
            value.push_back((entry * std::polar(1.0, fullTurn * phase)).real());
        }
        return value;
    });
    return CyclePoint{loop, normalised(wave, loop)};
}

/// A cycle that was found by running the model, heading for greater values of the parameter.
std::optional<CyclePoint> startAtCycle(CycleField& field, const Cycle& cycle, double share) {
    const auto curve = [&](double phase) {
        const double time = phase * cycle.period;
        const std::size_t row =
            std::upper_bound(cycle.times.begin() + 1, cycle.times.end() - 1, time) -
            cycle.times.begin() - 1;
        const double part = (time - cycle.times[row]) / (cycle.times[row + 1] - cycle.times[row]);
        State state;
        for (const std::vector<double>& values : cycle.variables) {
            state.push_back(std::lerp(values[row], values[row + 1], part));
        }
        return field.coordinatesOf(state);
    };
    Loop loop = Loop::sampled(Loop::evenMesh(100), curve);
    for (int round = 0; round < 2; ++round) {
        loop = Loop::sampled(loop.fittingMesh(), curve);
    }
    loop.logPeriod = std::log(cycle.period);
    loop.share = share;
    field.problem().work = 0;
    Collocation collocation(field);
    const auto settle = [&](const Loop& guess) {
        Loop upwards = guess.times(0);
        upwards.share = 1;
        return collocation.correct(guess, upwards, 12);
    };
    std::optional<CyclePoint> point = settle(loop);
    for (int round = 0; round < 2 && point; ++round) {
        point = settle(point->loop.onMesh(point->loop.fittingMesh()));
    }
    return point;
}

/// Adds branches of cycles to a diagram, each once.
class CycleSurvey {
public:
    CycleSurvey(CycleProblem& problem, BifurcationDiagram& diagram)
        : problem_(&problem), diagram_(&diagram) {
        for (const SpecialPoint& point : diagram.points) {
            if (point.type == Type::Hopf) {
                waiting_.push_back(point);
            }
        }
    }

    void followHopfPoints() {
        while (!waiting_.empty() && !problem_->stop.stop_requested()) {
            const SpecialPoint hopf = waiting_.front();
            waiting_.erase(waiting_.begin());
            CycleSummary first = summaryAt(hopf);
            CycleField field(*problem_, hopf.state);
            const bool large = field.size() > mostCycleVariables;
            const auto start = large ? std::nullopt : startAtHopf(field, hopf.state, first.share);
            if (!start) {
                stopAt(first, large ? "Cycles are not followed in a model with so many variables."
                                    : "No cycles could be started from this Hopf point.");
                continue;
            }
            std::vector<CycleSummary> cycles =
                finished(followCycleBranch(field, *start, looseEnds_));
            first.period = cycles.front().period;
            cycles.front() = first;
            add(cycles);
        }
    }

    /// Follows the cycle both ways, unless a branch holds it.
    void followThrough(const Cycle& cycle, double share) {
        if (isHeld({share, cycle.period, cycle.ranges})) {
            return;
        }
        const State anchor =
            mapped(cycle.variables, [](const State& values) { return values.front(); });
        CycleField field(*problem_, anchor);
        const std::optional<CyclePoint> start = startAtCycle(field, cycle, share);
        if (!start) {
            return;
        }
        const TracedCycles onwards = followCycleBranch(field, *start, looseEnds_);
        std::vector<CycleSummary> cycles = finished(onwards);
        if (onwards.end != TracedCycles::End::Closed) {
            const std::vector<CycleSummary> back = finished(
                followCycleBranch(field, {start->loop, start->tangent.times(-1)}, looseEnds_));
            for (std::size_t i = 1; i < back.size(); ++i) {
                cycles.front().stability = back[i].stability;
                cycles.insert(cycles.begin(), back[i]);
            }
        }
        add(cycles);
    }

private:
    [[nodiscard]] CycleSummary summaryAt(const SpecialPoint& point) const {
        CycleSummary summary{.share = problem_->axis.shareOf(point.value),
                             .exactValue = point.value};
        for (const double value : point.state) {
            summary.ranges.push_back({value, value});
        }
        return summary;
    }

    void stopAt(const CycleSummary& cycle, std::string reason) {
        diagram_->points.push_back(
            specialPointAt(cycle, problem_->axis, Type::Stop, std::move(reason)));
        diagram_->points.back().period.reset();
    }

    /// A doubled cycle ends on a point that its parent's branch may have marked, and the place of a
    /// fold along a canard is so rough that it may be met twice.
    [[nodiscard]] bool isRepeated(const SpecialPoint& point) const {
        return std::ranges::any_of(diagram_->points, [&](const SpecialPoint& other) {
            return other.type == point.type &&
                   (point.type == Type::PeriodDoubling
                        ? std::abs(*other.period / *point.period - 1) < samePeriod
                        : point.type == Type::CycleFold &&
                              std::abs(summaryAt(point).share - summaryAt(other).share) <
                                  sameFold) &&
                   distanceBetween(summaryAt(point), summaryAt(other), problem_->units) < 0.01;
        });
    }

    /// Hands over the branch's points, and ends it on the Hopf point that it shrinks to.
    std::vector<CycleSummary> finished(TracedCycles traced) {
        for (const SpecialPoint& point : traced.points) {
            if (!isRepeated(point)) {
                diagram_->points.push_back(point);
            }
        }
        if (traced.end == TracedCycles::End::Loose) {
            looseEnds_.push_back(traced.cycles.back());
        } else if (traced.end == TracedCycles::End::Joined) {
            std::erase_if(diagram_->points, [&](const SpecialPoint& point) {
                return point.type == Type::Stop && point.period == traced.cycles.back().period;
            });
        }
        if (traced.end != TracedCycles::End::Shrunk) {
            return traced.cycles;
        }
        const CycleSummary last = traced.cycles.back();
        const auto distance = [&](const SpecialPoint& hopf) {
            return distanceBetween(last, summaryAt(hopf), problem_->units);
        };
        const auto hopf = std::ranges::min_element(waiting_, {}, distance);
        if (hopf == waiting_.end() || distance(*hopf) > 0.02) {
            stopAt(last, "The cycles shrink here to an equilibrium outside the diagram.");
            return traced.cycles;
        }
        CycleSummary& end = traced.cycles.emplace_back(summaryAt(*hopf));
        CycleField field(*problem_, hopf->state);
        const std::optional<CyclePoint> start = startAtHopf(field, hopf->state, end.share);
        end.period = start ? std::exp(start->loop.logPeriod) : last.period;
        end.stability = last.stability;
        waiting_.erase(hopf);
        return traced.cycles;
    }

    [[nodiscard]] bool isHeld(const CycleSummary& cycle) const {
        return std::ranges::any_of(drawn_, [&](const CycleSummary& other) {
            return distanceBetween(cycle, other, problem_->units) < 0.015 &&
                   std::abs(std::log(cycle.period / other.period)) < 0.25;
        });
    }

    void add(const std::vector<CycleSummary>& cycles) {
        if (cycles.size() < 2) {
            return;
        }
        drawn_.insert(drawn_.end(), cycles.begin(), cycles.end());
        CycleBranch& branch = diagram_->cycles.emplace_back();
        branch.least.resize(problem_->region.size());
        branch.greatest.resize(problem_->region.size());
        for (std::size_t k = 0; k < cycles.size(); ++k) {
            branch.values.push_back(
                cycles[k].exactValue.value_or(problem_->axis.valueAt(cycles[k].share)));
            branch.periods.push_back(cycles[k].period);
            branch.stabilities.push_back(cycles[std::min(k + 1, cycles.size() - 1)].stability);
            for (std::size_t i = 0; i < branch.least.size(); ++i) {
                branch.least[i].push_back(cycles[k].ranges[i].low);
                branch.greatest[i].push_back(cycles[k].ranges[i].high);
            }
        }
    }

    CycleProblem* problem_;
    BifurcationDiagram* diagram_;
    std::vector<SpecialPoint> waiting_;  ///< Hopf points that no branch has reached.
    std::vector<CycleSummary> drawn_;
    std::vector<CycleSummary> looseEnds_;
};

}  // namespace

BifurcationDiagram followCycles(const System& system, const Conditions& conditions,
                                const ParameterRange& parameter, std::span<const Range> region,
                                BifurcationDiagram diagram, const Supervision& supervision) {
    const Model& model = system.model();
    system.compiled().requireFit(conditions);
    requireSupport(Analysis::Bifurcation, model, conditions);
    requireUsableRegion(model, region);
    if (model.discrete || region.size() < 2 || !diagram.outcome.completed()) {
        return diagram;
    }
    CycleProblem problem(system, conditions, parameter, region, supervision.stop);
    CycleSurvey survey(problem, diagram);
    const double present = conditions.parameters[problem.axis.index];
    const Cycle cycle = parameter.range.contains(present) && region.size() <= mostCycleVariables
                            ? findCycle(system, conditions, {.stop = supervision.stop})
                            : Cycle();
    const bool reached = cycle.found && cycle.stability == Stability::Stable;
    if (reached) {
        // A relaxation cycle may dwarf the equilibria, by which the region was chosen.
        problem.usualExtent = std::max(1.0, problem.units.extent(cycle.ranges));
    }
    survey.followHopfPoints();
    if (reached) {
        survey.followThrough(cycle, problem.axis.shareOf(present));
    }
    if (model.hasEvents && !diagram.cycles.empty()) {
        addRemark(diagram.remark, "The cycles are those of the equations without their events.");
    }
    std::ranges::sort(diagram.points, {}, [](const SpecialPoint& point) {
        return std::tie(point.value, point.type, point.state);
    });
    if (supervision.stop.stop_requested()) {
        diagram.outcome = {.reason = Termination::Cancelled,
                           .message = "The search for cycles was cancelled."};
    }
    return diagram;
}

}  // namespace meander

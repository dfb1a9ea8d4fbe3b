#include "meander/solve.h"

#include <algorithm>
#include <utility>

#include "model/expression/dynamics.h"
#include "numerics/vectors.h"
#include "run/evaluate/compiled_system.h"
#include "run/events/event_monitor.h"
#include "run/solve/driver.h"
#include "run/solve/legs.h"
#include "run/solve/row_store.h"
#include "run/solve/zero_advice.h"

namespace meander {
namespace {

/// A Trajectory with more values than this is thinned even unasked, to spare the memory.
constexpr std::size_t mostValuesKept = 50'000'000;

/// Formatting a number, as most sinks do, costs about as much as this many instructions.
constexpr std::size_t workPerCell = 50;

double finiteOrNan(double value) {
    return std::isfinite(value) ? value : std::numeric_limits<double>::quiet_NaN();
}

/// The named quantities, row by row.
class QuantityReader {
public:
    QuantityReader(const CompiledSystem& system, const Conditions& conditions)
        : conditions_(conditions),
          switched_(switchedParameters(system.model)),
          evaluator_(system.evaluator(system.quantities, conditions)),
          values_(system.quantities.results.size()) {}

    std::span<const double> at(Rows rows, std::size_t row) {
        takeParameters(rows.state(row).last(switched_.size()));
        if (!values_.empty()) {
            evaluator_(rows.times[row], rows.state(row).data(), values_.data());
            if (!allFinite(values_)) {
                evaluator_.takeLimits(rows.times[row], rows.state(row).data(), values_.data());
            }
            std::ranges::transform(values_, values_.begin(), finiteOrNan);
        }
        return values_;
    }

    /// Of the latest row.
    [[nodiscard]] std::span<const double> parameters() const { return conditions_.parameters; }

private:
    void takeParameters(std::span<const double> values) {
        bool changed = false;
        for (std::size_t i = 0; i < values.size(); ++i) {
            changed |= std::exchange(conditions_.parameters[switched_[i]], values[i]) != values[i];
        }
        if (changed) {
            evaluator_ = Evaluator(evaluator_.tape(), conditions_.parameters, conditions_.start);
        }
    }

    Conditions conditions_;
    std::vector<std::size_t> switched_;
    Evaluator evaluator_;
    std::vector<double> values_;
};

void setRow(std::vector<std::vector<double>>& columns, std::size_t row,
            std::span<const double> values) {
    for (std::size_t i = 0; i < values.size(); ++i) {
        columns[i][row] = values[i];
    }
}

void addLeg(RunSummary& whole, const Leg& leg, const RunSummary& part) {
    addOutcome(whole.outcome, leg, part.outcome);
    if (leg.direction < 0) {
        addOutcome(whole.backward, leg, part.outcome);
    }
    whole.method = part.method;
    whole.steps += part.steps;
    whole.evaluations += part.evaluations;
    whole.endedByEvent |= part.endedByEvent;
    if (part.stiffFrom) {
        whole.stiffFrom = leg.direction * *part.stiffFrom;
    }
    whole.remark = part.remark.empty() ? whole.remark : part.remark;
}

/// Hands over rows in order of time, rising or falling. The leg that runs against that order comes
/// first, and is kept until it has ended.
RunSummary driveLegs(const System& system, const Conditions& conditions, SolveOptions options,
                     double order, const RowConsumer& consumer, std::size_t workPerRow,
                     const Supervision& supervision, bool shortSteps = false) {
    options = optionsForLegs(system, conditions, options);
    std::vector<Leg> legs = legsOf(system, conditions);
    if (order < 0) {
        std::ranges::reverse(legs);
    }
    const std::size_t width = conditions.start.size() + switchedParameters(system.model()).size();
    RunSummary whole;
    for (const Leg& leg : legs) {
        const auto handOver = [&](Rows rows, std::size_t row) {
            const double time = leg.direction * rows.times[row] + 0.0;
            consumer({&time, rows.state(row).data(), 1, rows.width});
        };
        RowStore kept(width, mostValuesKept / (1 + width));
        std::vector<double> last;
        const auto take = [&](Rows rows) {
            last.assign(rows.state(rows.count - 1).begin(), rows.state(rows.count - 1).end());
            if (leg.direction != order) {
                kept.add(rows);
            } else if (order > 0) {
                consumer(rows);
            }
            for (std::size_t row = 0; leg.direction + order < 0 && row < rows.count; ++row) {
                handOver(rows, row);
            }
        };
        RunPlan plan = planRun(leg.system, leg.conditions, options);
        plan.shortSteps = shortSteps;
        const Supervision watched = supervisionOf(leg, conditions, supervision);
        RunSummary part = drive(leg.system, leg.conditions, plan, take, workPerRow, watched);
        suggestStoppingAtZero(leg.system, leg.conditions, plan, last, part, supervision.stop);
        // The other leg has the row of the start.
        const Rows rows = kept.finish();
        for (std::size_t row = rows.count; row-- > legs.size() - 1;) {
            handOver(rows, row);
        }
        addLeg(whole, leg, part);
    }
    return whole;
}

Trajectory collectRows(const System& system, const Conditions& conditions,
                       const SolveOptions& options, const Supervision& supervision,
                       bool shortSteps) {
    const std::size_t width = system.model().variables.size();
    const std::size_t quantityCount = system.model().quantities.size();
    const std::size_t affordable = mostValuesKept / (1 + width + quantityCount);
    RowStore store(width + switchedParameters(system.model()).size(),
                   std::min(options.mostRows.value_or(affordable), affordable));

    Trajectory trajectory;
    trajectory.summary = driveLegs(
        system, conditions, options, 1, [&](Rows rows) { store.add(rows); }, width, supervision,
        shortSteps);
    const Rows rows = store.finish();
    trajectory.thinned = store.thinned();
    trajectory.times.assign(rows.times, rows.times + rows.count);
    trajectory.variables.assign(width, trajectory.times);
    trajectory.quantities.assign(quantityCount, trajectory.times);
    QuantityReader quantities(system.compiled(), conditions);
    for (std::size_t row = 0; row < rows.count; ++row) {
        setRow(trajectory.variables, row, rows.state(row).first(width));
        setRow(trajectory.quantities, row, quantities.at(rows, row));
    }
    return trajectory;
}

}  // namespace

void checkSolveOptions(const System& system, const Conditions& conditions,
                       const SolveOptions& options) {
    static_cast<void>(planRun(system, conditions, options));
}

Trajectory solve(const System& system, const Conditions& conditions, const SolveOptions& options,
                 const Supervision& supervision) {
    return collectRows(system, conditions, options, supervision, false);
}

Trajectory solveInShortSteps(const System& system, const Conditions& conditions,
                             const SolveOptions& options, const Supervision& supervision) {
    return collectRows(system, conditions, options, supervision, true);
}

RunSummary streamSolution(const System& system, const Conditions& conditions,
                          const SolveOptions& options, const RowSink& sink,
                          const Supervision& supervision) {
    const auto handOver = [&](double time, auto variables, auto quantities, auto /*parameters*/) {
        sink(time, variables, quantities);
    };
    return streamFullRows(system, conditions, options, false, handOver, supervision);
}

RunSummary streamFullRows(const System& system, const Conditions& conditions,
                          const SolveOptions& options, bool latestFirst, const FullRowSink& sink,
                          const Supervision& supervision) {
    QuantityReader quantities(system.compiled(), conditions);
    const auto handOver = [&](Rows rows) {
        for (std::size_t row = 0; row < rows.count; ++row) {
            const std::span<const double> values = quantities.at(rows, row);
            sink(rows.times[row], rows.state(row).first(conditions.start.size()), values,
                 quantities.parameters());
        }
    };
    const Tape& tape = system.compiled().quantities;
    const std::size_t cells = 1 + tape.variableCount + tape.results.size();
    return driveLegs(system, conditions, options, latestFirst ? -1 : 1, handOver,
                     tape.work() + cells * workPerCell, supervision);
}

std::vector<std::vector<double>> exactSolution(const System& system, const Conditions& conditions,
                                               std::span<const double> times) {
    const CompiledSystem& compiled = system.compiled();
    const auto& forms = system.model().dynamics->exactSolutions;
    Evaluator evaluator = compiled.evaluator(compiled.exactSolutions, conditions);
    std::vector<std::vector<double>> columns(system.model().variables.size());
    for (const double time : times) {
        evaluator.runAt(time, conditions.start.data());
        std::size_t root = 0;
        for (std::size_t variable = 0; variable < forms.size(); ++variable) {
            if (forms[variable]) {
                columns[variable].push_back(finiteOrNan(evaluator.result(root++)));
            }
        }
    }
    return columns;
}

}  // namespace meander

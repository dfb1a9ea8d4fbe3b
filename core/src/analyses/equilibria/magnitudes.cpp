#include "analyses/equilibria/magnitudes.h"

#include "meander/solve.h"
#include "model/expression/dynamics.h"
#include "numerics/mapped.h"
#include "numerics/random.h"
#include "run/evaluate/compiled_system.h"
#include "run/solve/driver.h"

namespace meander {
namespace {

constexpr double widestNumber = 1e40;

State radiansOf(const Model& model, const Conditions& conditions) {
    Graph graph = model.dynamics->graph;
    std::vector<NodeId> phases;
    for (const NodeId id : graph.reachableFrom(model.dynamics->rates)) {
        const Op op = graph[id].op;
        if (op == Op::Sin || op == Op::Cos || op == Op::Tan || op == Op::Mod || op == Op::Floor) {
            phases.push_back(graph[id].operands[0]);
        }
    }
    const std::vector<PartialDerivative> slopes = partialDerivatives(graph, phases);
    const State values =
        graph.evaluate(mapped(slopes, &PartialDerivative::node),
                       {0, conditions.start, conditions.parameters, conditions.start});
    State radians(conditions.start.size());
    for (std::size_t k = 0; k < slopes.size(); ++k) {
        const double slope = std::abs(values[k]);
        double& radian = radians[slopes[k].column];
        radian = std::max(radian, slope > 1 / widestNumber && slope < widestNumber ? 1 / slope : 1);
    }
    return radians;
}

}  // namespace

Glimpse glimpseFrom(const System& system, Conditions conditions, double spans, std::uint64_t steps,
                    const std::stop_token& stop) {
    const double length = conditions.span.width() > 0 && conditions.span.width() < 1e90
                              ? conditions.span.width()
                              : 10;
    const double terms = std::min(std::ceil(spans * length), static_cast<double>(steps));
    conditions.span = {0, system.model().discrete ? terms : std::max(spans * length, 1e-90)};
    conditions.startTime.reset();
    const Trajectory run =
        solveInShortSteps(system, conditions,
                          {.relativeTolerance = 1e-5, .leastRows = 0, .mostSteps = steps}, {stop});
    Glimpse glimpse{.work = 2000 + run.summary.evaluations * system.compiled().rates.work()};
    const Termination reason = run.summary.outcome.reason;
    const bool rushes = reason == Termination::Runaway || reason == Termination::StepTooSmall;
    const std::size_t rows =
        rushes ? std::ranges::upper_bound(run.times, 0.9 * run.summary.outcome.time) -
                     run.times.begin()
               : run.times.size();
    for (const State& column : run.variables) {
        const State values =
            rows > 0 ? State(column.begin(), column.begin() + static_cast<std::ptrdiff_t>(rows))
                     : State{0};
        const auto [low, high] = std::ranges::minmax(values);
        const auto later = std::span(values).subspan(values.size() / 2);
        glimpse.visited.push_back({low, high});
        glimpse.last.push_back(values.back());
        glimpse.mean.push_back(std::reduce(later.begin(), later.end()) /
                               static_cast<double>(later.size()));
    }
    return glimpse;
}

Magnitudes::Magnitudes(const System& system, const Conditions& conditions,
                       const std::stop_token& stop)
    : run(glimpseFrom(system, conditions, 1, 5000, stop)),
      numbers{1},
      radians(radiansOf(system.model(), conditions)) {
    State values = system.compiled().evaluator(system.compiled().rates, conditions).inputs();
    values.insert(values.end(), conditions.start.begin(), conditions.start.end());
    for (const double value : values) {
        if (const double size = std::abs(value); size > 1 / widestNumber && size < widestNumber) {
            numbers.insert(numbers.end(), {size, 1 / size});
        }
    }
    greatest = std::ranges::max(numbers);
    // Exponential growth reaches sizes that say nothing of the equilibria.
    typical = mapped(run.visited, [&](Range range) {
        return std::min(std::max(-range.low, range.high), 1e3 * greatest);
    });
    const double largest = std::ranges::max(typical);
    std::ranges::replace_if(
        typical, [](double size) { return size < 1 / widestNumber; },
        largest < 1 / widestNumber ? 1 : largest);
}

std::vector<bool> Magnitudes::keptNonnegative(const System& system,
                                              const Conditions& conditions) const {
    const std::vector<Variable>& variables = system.model().variables;
    const std::size_t count = variables.size();
    std::vector<bool> kept(count);
    for (std::size_t i = 0; i < count; ++i) {
        kept[i] = run.visited[i].low >= -1e-6 * typical[i] && radians[i] == 0 &&
                  !variables[i].name.ends_with('\'');
    }
    Evaluator rates = system.compiled().evaluator(system.compiled().rates, conditions);
    Random random;
    State state(count);
    State results(count);
    const std::size_t trials = std::clamp<std::size_t>(2000 / count, 1, 32);
    for (std::size_t k = 0; k < trials * count; ++k) {
        // Small enough for a class that is written as N - S - I to stay positive, and with ratios
        // that are not absurd.
        const double scale = std::pow(10.0, -3 * random.share()) / static_cast<double>(count);
        for (std::size_t j = 0; j < count; ++j) {
            const double size = scale * typical[j] * std::pow(10.0, -1.5 * random.share());
            state[j] = j == k % count ? 0 : (kept[j] || random.below(2) == 0 ? size : -size);
        }
        rates(0, state.data(), results.data());
        kept[k % count] = kept[k % count] && !(results[k % count] < 0);
    }
    return kept;
}

}  // namespace meander

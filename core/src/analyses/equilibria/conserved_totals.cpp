#include "analyses/equilibria/conserved_totals.h"

#include <fmt/format.h>

#include <algorithm>

#include "model/expression/dynamics.h"
#include "model/expression/terms.h"
#include "numerics/tolerances.h"
#include "numerics/vectors.h"

namespace meander {
namespace {

constexpr std::size_t workPerTerm = 100;
constexpr std::size_t mostEliminationWork = 100'000'000;

/// A weighted sum of the rates. Each weight is kept as a term whose factor is the variable's index.
struct Combination {
    Terms terms;
    Terms weights;
};

/// The rates, or for difference equations the changes in a step.
std::vector<Terms> expandChanges(const Model& model, const Conditions& conditions) {
    const std::size_t count = model.variables.size();
    Graph graph = model.dynamics->graph;
    std::vector<NodeId> changes = model.dynamics->rates;
    for (std::size_t i = 0; model.discrete && i < count; ++i) {
        changes[i] = graph.make(Op::Subtract, changes[i], graph.variable(i));
    }
    return expandIntoTerms(
        graph, changes,
        {conditions.span.low, conditions.start, conditions.parameters, conditions.start});
}

/// Gaussian elimination, with each term as a column. `pivots` maps a term to the combination in
/// which it comes first.
void eliminate(Combination& row, const std::map<PowerProduct, Combination>& pivots,
               WorkCounter& work) {
    while (!row.terms.empty()) {
        const auto pivot = pivots.find(row.terms.begin()->first);
        if (pivot == pivots.end()) {
            return;
        }
        const Combination& other = pivot->second;
        const auto factor =
            Coefficient::of(-row.terms.begin()->second.value / other.terms.begin()->second.value);
        addTerms(row.terms, other.terms, factor);
        addTerms(row.weights, other.weights, factor);
        row.terms.erase(pivot->first);
        work.spend(workPerTerm * (other.terms.size() + other.weights.size()));
    }
}

std::vector<double> weightsOf(const Combination& combination, std::size_t count) {
    std::vector<double> weights(count);
    for (const auto& [index, weight] : combination.weights) {
        const double whole = std::round(weight.value);
        const bool isWhole = std::abs(weight.value - whole) <= fewRoundings * std::abs(whole);
        weights[index.begin()->first] = isWhole ? whole : weight.value;
    }
    return weights;
}

/// Elimination only proposes weights. This checks them on the rates as they were written.
bool everyTermCancels(std::span<const Terms> changes, std::span<const double> weights) {
    Terms sum;
    for (std::size_t i = 0; i < changes.size(); ++i) {
        if (weights[i] != 0) {
            addTerms(sum, changes[i], Coefficient::of(weights[i]));
        }
    }
    return sum.empty();
}

std::string formulaOf(const Model& model, std::span<const double> weights) {
    std::string formula;
    for (const bool positive : {true, false}) {
        for (std::size_t i = 0; i < weights.size(); ++i) {
            if (weights[i] == 0 || (weights[i] > 0) != positive) {
                continue;
            }
            const double size = std::abs(weights[i]);
            formula += formula.empty() ? "" : positive ? " + " : " - ";
            formula += (size == 1 ? "" : fmt::format("{:.6g} ", size)) + model.variables[i].name;
        }
    }
    return formula;
}

}  // namespace

std::vector<Conservation> findConservations(const Model& model, const Conditions& conditions,
                                            WorkCounter& work) {
    const std::vector<Terms> changes = expandChanges(model, conditions);
    const std::size_t limit = work.spent() + mostEliminationWork;
    std::map<PowerProduct, Combination> pivots;
    std::vector<Conservation> found;
    for (std::size_t i = 0; i < changes.size() && work.within(limit); ++i) {
        Combination row{changes[i], {{{{static_cast<NodeId>(i), 1}}, Coefficient::of(1)}}};
        eliminate(row, pivots, work);
        if (!row.terms.empty()) {
            const PowerProduct first = row.terms.begin()->first;
            pivots[first] = std::move(row);
            continue;
        }
        std::vector<double> weights = weightsOf(row, changes.size());
        const double value = dot(weights, conditions.start);
        if (row.weights.size() > 1 && std::isfinite(value) && everyTermCancels(changes, weights)) {
            found.push_back({{std::move(weights), value}, i});
        }
    }
    return found;
}

std::vector<ConservedTotal> readableTotals(const Model& model,
                                           std::span<const Conservation> conservations) {
    std::vector<ConservedTotal> totals;
    // Each total that has no negative weight, and the few variables that are in it.
    std::map<std::size_t, std::vector<std::size_t>> plainSums;
    for (const Conservation& conservation : conservations) {
        ConservedTotal total = conservation.total;
        for (const auto& [index, members] : plainSums) {
            const ConservedTotal& other = totals[index];
            double share = 0;
            for (const std::size_t i : members) {
                share = std::max(share, -total.weights[i] / other.weights[i]);
            }
            if (share > 0) {
                for (const std::size_t i : members) {
                    Coefficient sum = Coefficient::of(total.weights[i]);
                    sum += Coefficient::of(share * other.weights[i]);
                    total.weights[i] = sum.cancels() ? 0 : sum.value;
                }
                total.value += share * other.value;
            }
        }
        if (std::ranges::min(total.weights) >= 0) {
            for (std::size_t i = 0; i < total.weights.size(); ++i) {
                if (total.weights[i] > 0) {
                    plainSums[totals.size()].push_back(i);
                }
            }
        }
        total.formula = formulaOf(model, total.weights);
        totals.push_back(std::move(total));
    }
    return totals;
}

}  // namespace meander

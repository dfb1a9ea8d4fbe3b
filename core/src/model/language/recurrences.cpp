#include "model/language/recurrences.h"

#include <algorithm>
#include <unordered_map>

#include <fmt/format.h>

#include "model/language/limits.h"
#include "model/language/term_notation.h"

namespace meander::language {

Recurrences::Recurrences(const Scope& scope, Graph& graph) : scope_(scope), graph_(graph) {
    for (const DeclaredVariable& variable : scope.variables()) {
        terms_.emplace_back(variable.sequence, variable.offset);
        indices_.emplace(terms_.back(), terms_.size() - 1);
    }
}

NodeId Recurrences::leafOf(Term term) {
    const auto [entry, added] = indices_.try_emplace(term, terms_.size());
    if (added) {
        terms_.push_back(term);
    }
    return graph_.variable(entry->second);
}

NodeId Recurrences::rewritten(NodeId formula, TextPlace place,
                              const std::function<NodeId(NodeId)>& leaf) {
    std::unordered_map<NodeId, NodeId> made;
    for (const NodeId id : graph_.reachableFrom({&formula, 1})) {
        if (++work_ > maximumNodes) {
            fail(place,
                 "with its terms expanded, the model exceeds the limit of 2 million "
                 "operations");
        }
        const Node node = graph_[id];
        const auto [a, b, c] = node.operands;
        const NodeId result = !node.dependence.changesInRun() ? id
                              : arity(node.op) == 0
                                  ? leaf(id)
                                  : graph_.make(node.op, made[a], made[b], made[c]);
        made[id] = result;
    }
    return made[formula];
}

NodeId Recurrences::shifted(NodeId formula, int steps, TextPlace place) {
    return rewritten(formula, place, [&](NodeId id) {
        if (graph_[id].op == Op::Time) {
            return graph_.make(Op::Add, id, graph_.constant(steps));
        }
        const auto [sequence, offset] = terms_[graph_[id].index];
        if (std::abs(offset + static_cast<double>(steps)) > maximumVariables) {
            fail(place, "this term lies further from the index than the limit of 2,000 steps");
        }
        return leafOf({sequence, offset + steps});
    });
}

NodeId Recurrences::resolved(NodeId formula, TextPlace place) {
    open_.clear();
    return rewritten(formula, place, [&](NodeId id) {
        return graph_[id].op == Op::Time ? id : valueOf(terms_[graph_[id].index], place);
    });
}

NodeId Recurrences::next(std::size_t variable) {
    const auto [sequence, offset] = terms_[variable];
    return resolved(leafOf({sequence, offset + 1}),
                    scope_.statements()[scope_.variables()[sequence].rate].place);
}

/// The least and the greatest offset that the state holds.
std::pair<int, int> Recurrences::reach(std::size_t sequence) const {
    std::pair ends(0, 0);
    while (scope_.termOf(sequence, ends.first - 1)) {
        --ends.first;
    }
    while (scope_.termOf(sequence, ends.second + 1)) {
        ++ends.second;
    }
    return ends;
}

NodeId Recurrences::valueOf(Term term, TextPlace place) {
    const auto [sequence, offset] = term;
    if (scope_.termOf(sequence, offset)) {
        return leafOf(term);
    }
    if (const auto known = values_.find(term); known != values_.end()) {
        return known->second;
    }
    const std::string& name = scope_.variables()[sequence].name;
    const int first = scope_.firstIndex();
    if (offset < 0) {
        const auto [low, high] = reach(sequence);
        fail(place, fmt::format("a start term is missing: the first step would need {0}[{1}]; give "
                                "{0}[{2}] = … or {0}[{3}] = …",
                                name, first + offset, first + high + 1, first + low - 1));
    }
    if (!open_.insert(term).second || open_.size() > maximumDepth) {
        fail(place, fmt::format("a term of {} is needed here before it can be known: the equations "
                                "define it by way of itself or of later terms",
                                name));
    }
    const Statement& equation = scope_.statements()[scope_.variables()[sequence].rate];
    const NodeId moved = shifted(equations_.at(sequence), offset - *equation.term, equation.place);
    const NodeId value = rewritten(moved, equation.place, [&](NodeId id) {
        return graph_[id].op == Op::Time ? id : valueOf(terms_[graph_[id].index], equation.place);
    });
    open_.erase(term);
    return values_[term] = value;
}

/// A sequence may have as many start terms as the order of the whole system.
void Recurrences::refuseSurplusTerms(const Dynamics& dynamics) const {
    const auto& variables = scope_.variables();
    const auto usedBy = [&](const std::vector<NodeId>& roots) {
        std::vector<bool> used(variables.size());
        for (const NodeId id : graph_.reachableFrom(roots)) {
            if (graph_[id].op == Op::Variable) {
                used[graph_[id].index] = true;
            }
        }
        return used;
    };
    std::vector<NodeId> readers = dynamics.quantities;
    for (const EventRule& event : dynamics.events) {
        readers.push_back(event.condition);
    }
    const std::vector<bool> read = usedBy(readers);
    const std::vector<bool> stepped = usedBy(dynamics.rates);
    int order = 1;
    for (const auto& [sequence, formula] : equations_) {
        const auto [low, high] = reach(sequence);
        for (int offset = low; offset < high; ++offset) {
            const std::size_t term = *scope_.termOf(sequence, offset);
            // Every term but the earliest is some variable's next value, so it proves nothing.
            if ((offset == low && stepped[term]) || (offset < 0 && read[term])) {
                order = std::max(order, high - offset + 1);
            }
        }
    }
    for (const auto& [sequence, formula] : equations_) {
        if (const auto [low, high] = reach(sequence); high - low + 1 > order) {
            const int last = high > 0 ? high : low;
            fail(scope_.statements()[*variables[*scope_.termOf(sequence, last)].start].place,
                 fmt::format("{} is a start term too many: the equations do not reach back over "
                             "all {} that are given",
                             Subscript{"", scope_.firstIndex() + last}.on(variables[sequence].name),
                             high - low + 1));
        }
    }
}

}  // namespace meander::language

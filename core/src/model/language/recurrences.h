#pragma once

#include <functional>
#include <map>
#include <set>
#include <vector>

#include "model/expression/dynamics.h"
#include "model/language/scope.h"

namespace meander::language {

/// Turns difference equations of any order into a map from one state to the next.
///
/// Formulas are first lowered as written, with a stand-in variable for each term that the state
/// does not hold. Resolving then replaces a later term by its equation, moved along the index.
class Recurrences {
public:
    Recurrences(const Scope& scope, Graph& graph);

    /// The formula with n + `steps` in place of n. Throws a Mistake.
    NodeId shifted(NodeId formula, int steps, TextPlace place);

    /// Records the right side of a sequence's equation.
    void define(std::size_t sequence, NodeId formula) { equations_[sequence] = formula; }

    /// The formula in terms of the state alone. Throws a Mistake, at `place` or at an equation.
    NodeId resolved(NodeId formula, TextPlace place);

    /// A variable's value one step on. Throws a Mistake.
    NodeId next(std::size_t variable);

    /// Throws a Mistake for a start term that the equations have no use for.
    void refuseSurplusTerms(const Dynamics& dynamics) const;

private:
    using Term = std::pair<std::size_t, int>;  ///< A sequence, and an offset from the index.

    NodeId leafOf(Term term);
    NodeId valueOf(Term term, TextPlace place);
    NodeId rewritten(NodeId formula, TextPlace place, const std::function<NodeId(NodeId)>& leaf);
    [[nodiscard]] std::pair<int, int> reach(std::size_t sequence) const;

    const Scope& scope_;
    Graph& graph_;
    std::vector<Term> terms_;  ///< Of the variables, then of the stand-ins.
    std::map<Term, std::size_t> indices_;
    std::map<std::size_t, NodeId> equations_;
    std::map<Term, NodeId> values_;
    std::set<Term> open_;  ///< Those being resolved.
    std::size_t work_ = 0;
};

}  // namespace meander::language

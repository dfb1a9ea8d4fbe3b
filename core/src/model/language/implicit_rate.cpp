#include "model/language/implicit_rate.h"

#include <fmt/format.h>

#include "model/expression/derivative.h"

namespace meander::language {
namespace {

/// The terms of a side of an equation: the factors of the derivative, and the rest.
struct LinearForm {
    std::vector<Formula> factors;
    std::vector<Formula> rest;
};

Formula negated(Formula term) {
    return term.kind == Formula::Kind::Negation
               ? std::move(term.operands.front())
               : makeFormula(Formula::Kind::Negation, "", std::move(term));
}

void addSide(LinearForm& sum, LinearForm side, bool negative) {
    for (const auto part : {&LinearForm::factors, &LinearForm::rest}) {
        for (Formula& term : side.*part) {
            (sum.*part).push_back(negative ? negated(std::move(term)) : std::move(term));
        }
    }
}

class LinearSplitter {
public:
    explicit LinearSplitter(const Statement& statement) : statement_(statement) {}

    [[nodiscard]] LinearForm split(const Formula& formula) const {
        using enum Formula::Kind;
        if (isDerivative(formula)) {
            return {.factors = {one_}};
        }
        if (!holdsDerivative(formula)) {
            return {.rest = formula == Formula{Number, "0"} ? std::vector<Formula>()
                                                            : std::vector{formula}};
        }
        LinearForm sum;
        if (formula.kind == Sum || formula.kind == Negation) {
            for (const Formula& term : formula.operands) {
                addSide(sum, split(term), formula.kind == Negation);
            }
            return sum;
        }
        const auto holds = [this](const Formula& part) { return holdsDerivative(part); };
        const std::size_t at =
            std::ranges::find_if(formula.operands, holds) - formula.operands.begin();
        if (std::ranges::count_if(formula.operands, holds) > 1 ||
            !(formula.kind == Product || (formula.kind == Quotient && at == 0))) {
            fail(statement_.place,
                 fmt::format("this equation is not linear in {0}, so it may have several "
                             "solutions; write the one that you mean as {0} = …",
                             statement_.name));
        }
        LinearForm inner = split(formula.operands[at]);
        for (const auto part : {&LinearForm::factors, &LinearForm::rest}) {
            if (!(inner.*part).empty()) {
                std::vector<Formula> operands = formula.operands;
                operands[at] = joinedFormula(Sum, std::move(inner.*part));
                if (formula.kind == Product) {
                    std::erase(operands, one_);
                }
                (sum.*part).push_back(joinedFormula(formula.kind, std::move(operands)));
            }
        }
        return sum;
    }

private:
    [[nodiscard]] bool isDerivative(const Formula& part) const {
        return (part.kind == Formula::Kind::Name && part.text == statement_.name) ||
               (part.kind == Formula::Kind::Derivative && part.text + "'" == statement_.name);
    }
    [[nodiscard]] bool holdsDerivative(const Formula& formula) const {
        return anyPart(formula, [this](const Formula& part) { return isDerivative(part); });
    }

    const Statement& statement_;
    Formula one_{Formula::Kind::Number, "1"};
};

Formula solvedFormula(const Statement& statement, const Formula& left, const Formula& right) {
    const LinearSplitter splitter(statement);
    LinearForm first = splitter.split(left);
    LinearForm second = splitter.split(right);
    if (first.factors.empty()) {
        std::swap(first, second);
    }
    LinearForm solved{first.factors, second.rest};
    addSide(solved, {second.factors, first.rest}, true);
    Formula rest = joinedFormula(Formula::Kind::Sum, std::move(solved.rest));
    Formula factor = joinedFormula(Formula::Kind::Sum, std::move(solved.factors));
    if (factor.kind == Formula::Kind::Quotient && factor.operands[0].text == "1") {
        return makeFormula(Formula::Kind::Product, "", std::move(factor.operands[1]),
                           std::move(rest));
    }
    return factor == Formula{Formula::Kind::Number, "1"}
               ? rest
               : makeFormula(Formula::Kind::Quotient, "", std::move(rest), std::move(factor));
}

}  // namespace

Expression parseImplicitRate(Cursor& cursor, StatementId id, const Scope& scope, Report& report) {
    const Expression left = parseExpression(cursor, scope, report);
    cursor.expect("=");
    Expression whole = parseExpression(cursor, scope, report);
    whole.formula = solvedFormula(scope.statements()[id], left.formula, whole.formula);
    whole.code.insert(whole.code.end(), left.code.begin(), left.code.end());
    whole.code.push_back({Instruction::Kind::Apply, Op::Subtract});
    for (Instruction& step : whole.code) {
        if (step.definition == id) {
            step = {.kind = Instruction::Kind::Leaf,
                    .op = Op::Variable,
                    .index = scope.variables().size()};
        }
    }
    return whole;
}

NodeId solvedFor(Graph& graph, NodeId formula, NodeId unknown, TextPlace place) {
    const std::optional<NodeId> factor = differentiate(graph, {&formula, 1}, unknown).front();
    if (!factor || graph.isConstant(*factor, 0)) {
        fail(place, "the derivative cancels out of this equation");
    }
    // The terms of the unknown are left out, since the graph would keep them as products with 0.
    std::vector<std::optional<NodeId>> rest(graph.size());
    for (const NodeId id : graph.reachableFrom({&formula, 1})) {
        const Node node = graph[id];
        const auto [a, b, c] = node.operands;
        if (std::ranges::all_of(node.usedOperands(), [&](NodeId k) { return rest[k] == k; })) {
            rest[id] = id == unknown ? std::nullopt : std::optional(id);
        } else if (rest[a] && (node.op == Op::Negate || rest[b])) {
            rest[id] = graph.make(node.op, *rest[a], rest[b].value_or(0));
        } else if (node.op == Op::Add || node.op == Op::Subtract) {
            rest[id] = node.op == Op::Subtract && rest[b] ? graph.make(Op::Negate, *rest[b])
                       : rest[a]                          ? rest[a]
                                                          : rest[b];
        }
    }
    return rest[formula] ? graph.make(Op::Divide, *rest[formula], graph.make(Op::Negate, *factor))
                         : graph.constant(0);
}

}  // namespace meander::language

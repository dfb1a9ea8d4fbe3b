#include "model/language/lowering.h"

#include <algorithm>
#include <ranges>

#include <fmt/format.h>

#include "model/language/implicit_rate.h"
#include "model/language/limits.h"
#include "numerics/mapped.h"

namespace meander::language {
namespace {

// Expanding calls can take exponential time while adding few nodes, so the work is bounded too.
constexpr std::size_t maximumWork = 10 * maximumNodes;

}  // namespace

Lowering::Lowering(const Scope& scope, const Bodies& bodies, Graph& graph)
    : scope_(scope),
      bodies_(bodies),
      graph_(graph),
      recurrences_(scope, graph),
      nodes_(bodies.size()),
      defined_(bodies.size()),
      followsRun_(bodies.size()) {}

void Lowering::define(StatementId id) {
    const Code& code = bodies_[id]->code;
    const Statement& statement = scope_.statements()[id];
    if (statement.kind == Statement::Kind::Function) {
        followsRun_[id] = usesChangingName(code);
    } else if (statement.implicit) {
        nodes_[id] = solvedFor(graph_, lower(code), graph_.variable(scope_.variables().size()),
                               statement.place);
    } else {
        nodes_[id] = lower(code);
    }
    defined_[id] = true;
}

bool Lowering::usesChangingName(const Code& code) const {
    return std::ranges::any_of(code, [&](const Instruction& step) {
        if (step.kind == Instruction::Kind::Leaf || !step.definition) {
            return step.op == Op::Variable || step.op == Op::Time;
        }
        const auto node = nodes_[*step.definition];
        return node ? graph_[*node].dependence.changesInRun() : followsRun_[*step.definition];
    });
}

NodeId Lowering::lower(const Code& code) {
    stack_.clear();
    frames_.assign(1, {&code});
    while (!exhausted_) {
        Frame& frame = frames_.back();
        if (frame.next < frame.code->size()) {
            execute((*frame.code)[frame.next++]);
        } else if (frames_.size() == 1) {
            return pop();
        } else {
            endCall();
        }
        exhausted_ = ++work_ > maximumWork || graph_.size() > maximumNodes ||
                     expansions_.size() > maximumNodes;
        if (exhausted_) {
            fail(
                code[frames_.front().next - 1].place,
                "with its functions expanded, the model exceeds the limit of 2 million operations");
        }
    }
    throw Mistake{};
}

NodeId Lowering::lowerObserved(const Code& code, std::vector<NodeId>& changes,
                               std::size_t firstChange) {
    changes_ = &changes;
    firstChange_ = firstChange;
    const std::unique_ptr<Lowering, void (*)(Lowering*)> ending(
        this, [](Lowering* lowering) { lowering->changes_ = nullptr; });
    return lower(code);
}

std::vector<TypedTable> Lowering::tables() const {
    return mapped(tables_, [](const auto& entry) { return entry.second; });
}

NodeId Lowering::pop() {
    const NodeId top = stack_.back();
    stack_.pop_back();
    return top;
}

void Lowering::execute(const Instruction& step) {
    using enum Instruction::Kind;
    if (step.definition && !defined_[*step.definition]) {
        throw Mistake{};
    }
    switch (step.kind) {
    case Constant:
        stack_.push_back(graph_.constant(step.value));
        break;
    case Leaf:
        stack_.push_back(graph_.leaf(step.op, step.index));
        break;
    case Apply:
    case Compare: {
        std::array<NodeId, 3> operands{};
        std::generate_n(operands.rend() - arity(step.op), arity(step.op), [&] { return pop(); });
        const auto [a, b, c] = operands;
        stack_.push_back(step.swapped ? graph_.make(step.op, b, a) : graph_.make(step.op, a, b, c));
        if (step.op == Op::Equal) {
            equalities_.emplace(stack_.back(), step.place);
        }
        if (step.chained) {
            stack_.push_back(b);
        }
        break;
    }
    case Argument:
        stack_.push_back(stack_[frames_.back().firstArgument + step.index]);
        break;
    case Definition:
        stack_.push_back(*nodes_[*step.definition]);
        break;
    case Call:
        call(step);
        break;
    case Shift:
        stack_.push_back(recurrences_.shifted(pop(), static_cast<int>(step.value), step.place));
        break;
    case Input:
        stack_.push_back(unsuppliedInput(graph_, step.index));
        break;
    case Table:
        tabulate(step);
        break;
    case Change:
        takeChange(step);
        break;
    case AtPresent:
        if (!graph_[stack_.back()].dependence.changesInRun()) {
            fail(step.place, fmt::format("this is constant, so the ({0}) after it is ambiguous: "
                                         "write *{0} to multiply, or else leave it out",
                                         scope_.timeName()));
        }
        break;
    case Multiplier:
        if (graph_[stack_.back()].dependence.changesInRun()) {
            fail(step.place,
                 "this reads as a value at another time, and delays are not "
                 "supported; for a product, write * before the bracket");
        }
        break;
    }
}

void Lowering::tabulate(const Instruction& step) {
    TypedTable table = *step.table;
    table.points.resize(table.places.size());
    work_ += table.points.size();
    for (TablePoint& point : std::views::reverse(table.points)) {
        point.y = pop();
        point.x = pop();
    }
    const NodeId argument = pop();
    for (std::size_t k = 0; k < table.points.size(); ++k) {
        const Node& x = graph_[table.points[k].x];
        const Node& y = graph_[table.points[k].y];
        if (!std::isfinite(x.value + y.value)) {
            fail(table.places[k][std::isfinite(x.value) ? 1 : 0], "this is not a finite number");
        }
        if (const Node& before = graph_[table.points[k - (k > 0 ? 1 : 0)].x];
            k > 0 && x.op == Op::Constant && before.op == Op::Constant && x.value <= before.value) {
            fail(table.places[k][0],
                 fmt::format("the points must be in rising order, but {} follows {}", x.value,
                             before.value));
        }
    }
    table.value = tabulated(graph_, argument, table.points, table.stepwise);
    stack_.push_back(table.value);
    tables_.try_emplace({step.place.line, step.place.column}, std::move(table));
}

void Lowering::takeChange(const Instruction& step) {
    if (changes_ == nullptr || frames_.size() > 1) {
        fail(step.place,
             "change(…) is the rise from one row of the data to the next, so it can stand only in "
             "an observe line");
    }
    const NodeId formula = pop();
    const auto isChange = [&](NodeId id) {
        return graph_[id].op == Op::Parameter && graph_[id].index >= firstChange_;
    };
    if (std::ranges::any_of(graph_.reachableFrom({&formula, 1}), isChange)) {
        fail(step.place, "one change(…) cannot stand inside another");
    }
    if (!graph_[formula].dependence.changesInRun()) {
        fail(step.place, "this is constant, so its change is always 0");
    }
    stack_.push_back(graph_.parameter(firstChange_ + changes_->size()));
    changes_->push_back(formula);
}

void Lowering::call(const Instruction& step) {
    const StatementId function = *step.definition;
    const std::size_t first = stack_.size() - scope_.statements()[function].arguments.size();
    const auto arguments = std::span(stack_).subspan(first);
    if (const auto known = expansions_.find(function, arguments)) {
        stack_.resize(first);
        stack_.push_back(*known);
        return;
    }
    refuseDelay(step, arguments);
    frames_.push_back({&bodies_[function]->code, function, first});
}

void Lowering::endCall() {
    const Frame frame = frames_.back();
    frames_.pop_back();
    const NodeId result = pop();
    expansions_.add(frame.function, std::span(stack_).subspan(frame.firstArgument), result);
    stack_.resize(frame.firstArgument);
    stack_.push_back(result);
}

/// After N(t) = S + I, expanding N(t - 1) would quietly give the present S + I.
void Lowering::refuseDelay(const Instruction& step, std::span<const NodeId> arguments) const {
    const StatementId id = *step.definition;
    const Statement& function = scope_.statements()[id];
    if (followsRun_[id] && arguments.size() == 1 && function.arguments[0] == scope_.timeName() &&
        graph_[arguments[0]].op != Op::Time) {
        fail(step.place, fmt::format("{0} follows the present state, so it can only be used as "
                                     "{0}({1}): delays are not supported",
                                     function.name, scope_.timeName()));
    }
}

}  // namespace meander::language

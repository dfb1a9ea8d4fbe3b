#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/expression/graph.h"
#include "model/language/definition_order.h"
#include "model/language/expansions.h"
#include "model/language/recurrences.h"

namespace meander::language {

/// Turns Code into graph nodes. Each definition is lowered once, and each function once for each
/// set of arguments. Calls are kept on a stack of its own, so their depth is no danger.
class Lowering {
public:
    Lowering(const Scope& scope, const Bodies& bodies, Graph& graph);

    /// Lowers a statement. Those it uses must have been offered before it. Throws a Mistake.
    void define(StatementId id);

    /// Throws a Mistake, which has no message if the code rests on a faulty definition.
    NodeId lower(const Code& code);

    /// As lower, where change(…) may stand. What each holds is added to `changes`, and its value is
    /// the parameter that lies so far past `firstChange`.
    NodeId lowerObserved(const Code& code, std::vector<NodeId>& changes, std::size_t firstChange);

    /// Nothing for a function, or a statement that could not be lowered.
    [[nodiscard]] std::optional<NodeId> nodeOf(StatementId id) const { return nodes_[id]; }

    [[nodiscard]] Recurrences& recurrences() { return recurrences_; }
    /// Where each a == b was first written.
    [[nodiscard]] const std::map<NodeId, TextPlace>& equalities() const { return equalities_; }
    /// Each as it was first met, in the order of the text.
    [[nodiscard]] std::vector<TypedTable> tables() const;

private:
    struct Frame {
        const Code* code = nullptr;
        StatementId function = 0;
        std::size_t firstArgument = 0;  ///< Its arguments stay on the stack until it ends.
        std::size_t next = 0;
    };

    void execute(const Instruction& step);
    void call(const Instruction& step);
    void endCall();
    void tabulate(const Instruction& step);
    void takeChange(const Instruction& step);
    void refuseDelay(const Instruction& step, std::span<const NodeId> arguments) const;
    NodeId pop();
    [[nodiscard]] bool usesChangingName(const Code& code) const;

    const Scope& scope_;
    const Bodies& bodies_;
    Graph& graph_;
    Recurrences recurrences_;
    std::vector<std::optional<NodeId>> nodes_;
    std::vector<bool> defined_;
    std::vector<bool> followsRun_;  ///< Of a function: it changes even with fixed arguments.
    Expansions expansions_;
    std::map<NodeId, TextPlace> equalities_;
    std::map<std::pair<int, int>, TypedTable> tables_;  ///< By line and column.
    std::vector<NodeId>* changes_ = nullptr;
    std::size_t firstChange_ = 0;
    std::vector<Frame> frames_;
    std::vector<NodeId> stack_;
    std::size_t work_ = 0;
    bool exhausted_ = false;
};

}  // namespace meander::language

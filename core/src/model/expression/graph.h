#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "model/expression/hash_index.h"
#include "model/expression/operation.h"
#include "model/expression/staircase.h"

namespace meander {

using NodeId = std::uint32_t;

/// The kinds of input that a node's value depends on.
struct Dependence {
    bool time = false;
    bool variables = false;
    bool settings = false;  ///< Parameters or start values: fixed during a run.

    [[nodiscard]] bool changesInRun() const { return time || variables; }
};

struct Node {
    Op op = Op::Constant;
    Dependence dependence;
    std::array<NodeId, 3> operands{};  ///< The first arity(op) are used.
    std::uint32_t index = 0;           ///< Which variable, parameter or start value.
    double value = 0;                  ///< Of a constant.

    [[nodiscard]] std::span<const NodeId> usedOperands() const {
        return std::span(operands).first(arity(op));
    }
};

/// The values of a graph's leaves.
struct GraphInputs {
    double time = 0;
    std::span<const double> variables;
    std::span<const double> parameters;
    std::span<const double> start;
};

/// Expressions with every common part stored once. Nodes never change, and operands come before
/// their users, so a walk is a plain loop and depth costs no stack.
class Graph {
public:
    NodeId constant(double value) { return intern({.value = value}); }
    NodeId leaf(Op op, std::size_t index);
    NodeId time() { return leaf(Op::Time, 0); }
    NodeId variable(std::size_t index) { return leaf(Op::Variable, index); }
    NodeId parameter(std::size_t index) { return leaf(Op::Parameter, index); }
    NodeId startValue(std::size_t index) { return leaf(Op::StartValue, index); }

    /// Folds constants and drops identities such as x*1. It never turns an undefined value into a
    /// defined one, so x*0 and x/x stay as they are.
    NodeId make(Op op, NodeId a, NodeId b = 0, NodeId c = 0);

    NodeId lookup(NodeId x, std::vector<double> knots, std::vector<double> values);

    [[nodiscard]] const Node& operator[](NodeId id) const { return nodes_[id]; }
    [[nodiscard]] std::size_t size() const { return nodes_.size(); }
    [[nodiscard]] bool isConstant(NodeId id, double value) const;
    /// Set for a power whose exponent is a constant whole number.
    [[nodiscard]] std::optional<double> wholeExponentOf(const Node& node) const;

    /// The roots and all that they depend on, operands first.
    [[nodiscard]] std::vector<NodeId> reachableFrom(std::span<const NodeId> roots) const;

    /// The roots' values, for a single use; a Tape is for repeated ones.
    [[nodiscard]] std::vector<double> evaluate(std::span<const NodeId> roots,
                                               const GraphInputs& inputs) const;

private:
    NodeId intern(const Node& node);

    std::vector<Node> nodes_;
    HashIndex known_;
    std::vector<std::shared_ptr<const Staircase>> staircases_;
};

/// Whether the node is t == 5, or the like with any constant.
[[nodiscard]] bool namesAnInstant(const Graph& graph, NodeId id);

}  // namespace meander

#include "model/expression/graph.h"

#include <gtest/gtest.h>

#include <cmath>

namespace meander {
namespace {

TEST(Graph, StoresACommonPartOnce) {
    Graph graph;
    const NodeId x = graph.variable(0);
    const NodeId k = graph.parameter(0);
    EXPECT_NE(x, k);
    EXPECT_EQ(graph.make(Op::Multiply, x, k), graph.make(Op::Multiply, k, x));
    EXPECT_NE(graph.make(Op::Divide, x, k), graph.make(Op::Divide, k, x));
}

TEST(Graph, FoldsConstants) {
    Graph graph;
    EXPECT_TRUE(graph.isConstant(graph.make(Op::Power, graph.constant(2), graph.constant(9)), 512));
}

TEST(Graph, KeepsAnUndefinedValueUndefined) {
    Graph graph;
    const NodeId undefined = graph.make(Op::Log, graph.variable(0));
    const NodeId zero = graph.constant(0);
    const std::array roots{
        graph.make(Op::Multiply, undefined, zero), graph.make(Op::Max, undefined, zero),
        graph.make(Op::Min, zero, undefined),      graph.make(Op::Step, undefined),
        graph.make(Op::Less, undefined, zero),     graph.make(Op::Select, undefined, zero, zero)};
    for (const double value : graph.evaluate(roots, {.variables = std::array{-1.0}})) {
        EXPECT_TRUE(std::isnan(value));
    }
}

TEST(Graph, IgnoresTheBranchNotTaken) {
    Graph graph;
    const NodeId x = graph.variable(0);
    const NodeId positive = graph.make(Op::Less, graph.constant(0), x);
    const std::array roots{graph.make(Op::Select, positive, graph.make(Op::Log, x), x)};
    EXPECT_EQ(graph.evaluate(roots, {.variables = std::array{-3.0}})[0], -3);
}

}  // namespace
}  // namespace meander

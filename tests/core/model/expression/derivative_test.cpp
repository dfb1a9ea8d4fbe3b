#include "model/expression/derivative.h"

#include <numbers>

#include "core/example.h"
#include "run/evaluate/compiled_system.h"

namespace meander {
namespace {

TEST(Derivative, AgreesWithFiniteDifferencesForEveryOperation) {
    for (auto code = static_cast<int>(Op::Negate); code <= static_cast<int>(Op::Select); ++code) {
        Graph graph;
        const NodeId x = graph.variable(0);
        const NodeId square = graph.make(Op::Multiply, x, x);
        const NodeId root = static_cast<Op>(code) == Op::Lookup
                                ? graph.lookup(square, {0.5, 2}, {3, 5, 4})
                                : graph.make(static_cast<Op>(code), square, graph.make(Op::Cos, x),
                                             graph.make(Op::Exp, x));
        const NodeId slope = differentiate(graph, {&root, 1}, x)[0].value_or(graph.constant(0));
        const auto at = [&](NodeId node, double value) {
            return graph.evaluate({&node, 1}, {.variables = {&value, 1}})[0];
        };
        int compared = 0;
        for (const double point : {-0.6, 0.3, 0.95, 1.3, 2.1}) {
            const double difference = (at(root, point + 1e-6) - at(root, point - 1e-6)) / 2e-6;
            if (std::isfinite(difference)) {
                EXPECT_NEAR(at(slope, point), difference, 1e-6 * (1 + std::abs(difference)))
                    << "operation " << code << " at " << point;
                ++compared;
            }
        }
        EXPECT_GE(compared, 2) << "operation " << code;
    }
}

TEST(Derivative, OfLogGammaIsTheDigammaFunction) {
    Graph graph;
    const NodeId x = graph.variable(0);
    const NodeId root = graph.make(Op::LogGamma, x);
    const NodeId slope = *differentiate(graph, {&root, 1}, x)[0];
    const NodeId curvature = *differentiate(graph, {&slope, 1}, x)[0];
    const auto at = [&](NodeId node, double value) {
        return graph.evaluate({&node, 1}, {.variables = {&value, 1}})[0];
    };
    using namespace std::numbers;
    EXPECT_NEAR(at(slope, 1), -egamma, 1e-14);
    EXPECT_NEAR(at(slope, -0.25), 4 + pi / 2 - 3 * ln2 - egamma, 1e-14);
    EXPECT_NEAR(at(curvature, 1), pi * pi / 6, 1e-14);
}

std::vector<double> jacobianAtStart(const Example& example) {
    const CompiledSystem& compiled = example.system.compiled();
    std::vector<double> values(compiled.jacobian().entries.size());
    compiled.evaluator(compiled.jacobian().tape, example.conditions)(
        0, example.conditions.start.data(), values.data());
    return values;
}

TEST(Jacobian, LeavesOutStructuralZeros) {
    const Example example("x' = 3*y + floor(x); y' = x*y; z' = t; x(0) = 2; y(0) = 5; z(0) = 0");
    const auto& entries = example.system.compiled().jacobian().entries;
    const std::vector<double> values = jacobianAtStart(example);
    std::map<std::pair<std::size_t, std::size_t>, double> found;
    for (std::size_t i = 0; i < entries.size(); ++i) {
        found[{entries[i].row, entries[i].column}] = values[i];
    }
    EXPECT_EQ(found, (decltype(found){{{0, 1}, 3}, {{1, 0}, 5}, {{1, 1}, 2}}));
}

TEST(Jacobian, IsDefinedForAPowerOfZero) {
    EXPECT_EQ(jacobianAtStart(Example("x' = x^n; n = 2; x(0) = 0"))[0], 0);
    EXPECT_EQ(jacobianAtStart(Example("x' = x^n; n = 0; x(0) = 0"))[0], 0);
}

TEST(Derivative, NeedsNoStackForADeepExpression) {
    Graph graph;
    const NodeId x = graph.variable(0);
    NodeId root = x;
    for (int i = 1; i < 200'000; ++i) {
        root = graph.make(Op::Add, root, x);
    }
    EXPECT_TRUE(graph.isConstant(*differentiate(graph, {&root, 1}, x)[0], 200'000));
}

}  // namespace
}  // namespace meander

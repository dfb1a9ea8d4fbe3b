#include "run/evaluate/tape.h"

#include <rapidcheck.h>

#include "core/example.h"
#include "run/evaluate/evaluator.h"

namespace meander {
namespace {

template <class Values>
auto anyOf(const Values& values) {
    return values[*rc::gen::resize(100, rc::gen::inRange<std::size_t>(0, values.size()))];
}

TEST(Tape, AgreesWithTheGraphOnRandomExpressions) {
    EXPECT_TRUE(rc::check([] {
        const std::vector<double> numbers{0, 1, -1, 0.37, -2.5, 1e300, HUGE_VAL, NAN};
        std::vector<Op> ops;
        for (auto op = static_cast<int>(Op::Negate); op <= static_cast<int>(Op::Select); ++op) {
            ops.push_back(static_cast<Op>(op));
        }
        Graph graph;
        std::vector nodes{graph.time(),       graph.variable(0),   graph.variable(1),
                          graph.parameter(0), graph.startValue(1), graph.constant(0.75)};
        for (int i = 0; i < 40; ++i) {
            nodes.push_back(graph.make(anyOf(ops), anyOf(nodes), anyOf(nodes), anyOf(nodes)));
        }
        const std::vector parameters{anyOf(numbers)};
        const std::vector start{anyOf(numbers), anyOf(numbers)};
        const Tape tape = compileTape(graph, nodes, 2);
        Evaluator evaluator(tape, parameters, start);
        for (const double time : {0.0, 1.7}) {
            const std::vector state{anyOf(numbers), anyOf(numbers)};
            std::vector<double> got(nodes.size());
            evaluator(time, state.data(), got.data());
            const auto wanted = graph.evaluate(nodes, {time, state, parameters, start});
            RC_ASSERT(
                testing::Value(got, testing::Pointwise(testing::NanSensitiveDoubleEq(), wanted)));
        }
    }));
}

TEST(Tape, MultipliesOutSmallWholePowers) {
    for (int exponent = -8; exponent <= 8; ++exponent) {
        Graph graph;
        const NodeId root = graph.make(Op::Power, graph.variable(0), graph.constant(exponent));
        const Tape tape = compileTape(graph, {&root, 1}, 1);
        EXPECT_EQ(std::ranges::count(tape.body, Op::Power, &Instruction::op),
                  exponent == 0 ? 1 : 0);
        const double base = -1.3;
        double power = 0;
        Evaluator(tape, {}, {})(0, &base, &power);
        EXPECT_THAT(power, isWithin(2e-15, std::pow(base, exponent)));
    }
}

TEST(Tape, HoistsWhatDependsOnParametersAlone) {
    Graph graph;
    const NodeId root =
        graph.make(Op::Multiply, graph.make(Op::Exp, graph.parameter(0)), graph.variable(0));
    const Tape tape = compileTape(graph, {&root, 1}, 1);
    ASSERT_EQ(tape.prologue.size(), 1U);
    EXPECT_EQ(tape.prologue[0].op, Op::Exp);
    EXPECT_EQ(tape.body.size(), 1U);
}

TEST(System, GivesRatesAndQuantitiesAtAPoint) {
    const Example example("x' = -flow + t; flow = k*x; k = 3; x(0) = 1");
    const std::vector state{2.0};
    EXPECT_THAT(example.system.rates(example.conditions, 1, state), testing::ElementsAre(-5));
    EXPECT_THAT(example.system.quantities(example.conditions, 1, state), testing::ElementsAre(6));
    EXPECT_THAT([&] { return example.system.rates(example.conditions, 1, {}); },
                isRefused("state"));
    EXPECT_THAT([] { return System(Model{}); }, isRefused("no equations"));
}

}  // namespace
}  // namespace meander

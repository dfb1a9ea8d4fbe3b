#include "run/evaluate/interval_evaluator.h"

#include <gtest/gtest.h>

#include <random>

#include "run/evaluate/evaluator.h"

namespace meander {
namespace {

TEST(Interval, RoundsOutwardsOnlyWhereItIsInexact) {
    EXPECT_EQ(Interval(0.5) * 3 - 1.5, Interval(0));
    EXPECT_EQ(squareRoot({0, 4}), Interval(0, 2));
    const Interval third = Interval(1) / 3;
    EXPECT_EQ(third.high, std::nextafter(third.low, 1.0));
    EXPECT_TRUE(third.low < 1.0L / 3 && 1.0L / 3 < third.high);
    EXPECT_GT((Interval(1) + 1e-30).high, 1);
    EXPECT_GT((Interval(1e-200) * 1e-200).high, 0);
    EXPECT_TRUE(std::isfinite((Interval(1e200) * 1e200).low));
}

TEST(Enclosure, TellsOfPolesJumpsAndTheEdgesOfDomains) {
    const Enclosure aroundZero{{-1, 1}};
    EXPECT_EQ(enclose(Op::Divide, {1}, aroundZero).regularity, Regularity::MayBeUndefined);
    EXPECT_EQ(enclose(Op::Tan, {{1, 2}}).regularity, Regularity::MayBeUndefined);
    EXPECT_EQ(enclose(Op::Sqrt, aroundZero).regularity, Regularity::MayBeUndefined);
    EXPECT_EQ(enclose(Op::Log, {{0, 1}}).regularity, Regularity::MayBeUndefined);
    EXPECT_EQ(enclose(Op::Floor, aroundZero).regularity, Regularity::MayJump);
    EXPECT_EQ(enclose(Op::Atan2, aroundZero, {-1}).regularity, Regularity::MayJump);
    EXPECT_TRUE(enclose(Op::Abs, aroundZero).continuous());
    EXPECT_TRUE(enclose(Op::Select, {1}, {2}, enclose(Op::Log, {-1})).continuous());
    EXPECT_TRUE(enclose(Op::Log, {{-2, -1}}).values.empty());
}

TEST(IntervalEvaluator, ASquareIsNotNegative) {
    Graph graph;
    const NodeId square = graph.make(Op::Multiply, graph.time(), graph.time());
    const Tape tape = compileTape(graph, {&square, 1}, 0);
    IntervalEvaluator evaluator(tape, {}, {});
    evaluator.run({-1, 2}, {});
    EXPECT_EQ(evaluator.result(0).values, Interval(0, 4));
}

TEST(IntervalEvaluator, EnclosesRandomExpressions) {
    std::mt19937 random(1);
    const auto number = [&] {
        const double value = static_cast<int>(random() % 33) / 4.0 - 4;
        return random() % 2 == 0 ? value : value * std::ldexp(static_cast<double>(random()), -31);
    };
    const auto range = [&] {
        const double end = number();
        return Interval(end, end + std::ldexp(std::abs(number()), -static_cast<int>(random() % 6)));
    };
    constexpr auto firstOp = static_cast<unsigned>(Op::Negate);
    constexpr auto opCount = static_cast<unsigned>(Op::Select) + 1 - firstOp;
    for (int trial = 0; trial < 5000; ++trial) {
        Graph graph;
        std::vector nodes{graph.time(), graph.variable(0), graph.constant(number())};
        for (int k = 0; k < 6; ++k) {
            const auto any = [&] { return nodes[random() % nodes.size()]; };
            const std::array operands{any(), any(), any()};
            const auto op = static_cast<Op>(firstOp + random() % opCount);
            nodes.push_back(graph.make(op, operands[0], operands[1], operands[2]));
        }
        const Tape tape = compileTape(graph, nodes, 1);
        const Interval times = range();
        const Interval states = range();
        IntervalEvaluator over(tape, {}, {});
        over.run(times, {&states, 1});
        Evaluator at(tape, {}, {});
        std::vector<double> values(nodes.size());
        for (int sample = 0; sample < 25; ++sample) {
            const int row = sample / 5;
            const double state = std::lerp(states.low, states.high, sample % 5 / 4.0);
            at(std::lerp(times.low, times.high, row / 4.0), &state, values.data());
            // What is computed from an infinity has no counterpart in the real numbers.
            for (std::size_t k = 0; k < nodes.size() && !std::isinf(values[k]); ++k) {
                const Enclosure& enclosure = over.result(k);
                ASSERT_TRUE(std::isnan(values[k])
                                ? enclosure.regularity == Regularity::MayBeUndefined
                                : enclosure.values.contains(values[k]))
                    << "trial " << trial << ", op " << static_cast<int>(graph[nodes[k]].op) << ": "
                    << values[k] << " for " << enclosure.values.low << " to "
                    << enclosure.values.high;
            }
        }
    }
}

}  // namespace
}  // namespace meander

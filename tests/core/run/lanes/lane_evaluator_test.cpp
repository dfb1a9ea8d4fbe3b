#include "run/lanes/lane_evaluator.h"

#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include <random>

#include "core/environment.h"
#include "core/example.h"
#include "meander/basins.h"
#include "run/evaluate/evaluator.h"

namespace meander {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr double nan = std::numeric_limits<double>::quiet_NaN();
constexpr std::array awkward{0.0,   -0.0,   1.0,   -1.0,   0.5,      -2.5,      3.0,
                             710.0, -745.0, 1e300, 5e-324, infinity, -infinity, nan};

double randomValue(std::mt19937_64& random) {
    return random() % 3 == 0 ? awkward[random() % awkward.size()]
                             : std::uniform_real_distribution(-4.0, 4.0)(random);
}

bool same(double a, double b) {
    return std::isnan(a) ? std::isnan(b) : a == b && std::signbit(a) == std::signbit(b);
}

/// Every operation twice, in random order, on two variables, two parameters and two start values.
Tape randomTape(std::mt19937_64& random) {
    Graph graph;
    std::vector nodes{graph.time(),       graph.variable(0),
                      graph.variable(1),  graph.parameter(0),
                      graph.parameter(1), graph.startValue(1),
                      graph.constant(3),  graph.constant(randomValue(random))};
    std::vector<Op> operations;
    for (auto op = static_cast<int>(Op::Negate); op <= static_cast<int>(Op::Select); ++op) {
        operations.insert(operations.end(), 2, static_cast<Op>(op));
    }
    std::ranges::shuffle(operations, random);
    std::vector roots{nodes[1], nodes[3]};
    for (const Op op : operations) {
        std::array<NodeId, 3> operands{};
        for (int i = 0; i < arity(op); ++i) {
            operands[i] = nodes[random() % (random() % 2 == 0 ? 8 : nodes.size())];
        }
        nodes.push_back(graph.make(op, operands[0], operands[1], operands[2]));
        if (random() % 2 == 0) {
            roots.push_back(nodes.back());
        }
    }
    return compileTape(graph, roots, 2);
}

RC_GTEST_PROP(LaneEvaluator, GivesTheScalarBitsOnEveryInstructionSet, (std::uint64_t seed)) {
    std::mt19937_64 random(seed);
    const Tape tape = randomTape(random);
    const std::array<double, 2> zeros{};
    for (const Kernels& kernels : supportedKernels()) {
        LaneEvaluator lanes(tape, zeros, zeros, Functions::Exact, kernels);
        if (seed % 3 != 0) {
            lanes.useMachineCode();
        }
        std::vector<std::vector<double>> expected(laneCount, std::vector(tape.results.size(), 0.0));
        for (std::size_t lane = 0; lane < laneCount; ++lane) {
            const auto pair = [&] { return std::array{randomValue(random), randomValue(random)}; };
            const auto parameters = pair();
            const auto start = pair();
            const auto state = pair();
            lanes.configure(lane, parameters, start);
            lanes.time()[lane] = randomValue(random);
            lanes.variables()[0][lane] = state[0];
            lanes.variables()[1][lane] = state[1];
            Evaluator(tape, parameters, start)(lanes.time()[lane], state.data(),
                                               expected[lane].data());
        }
        std::vector<Lanes> results(tape.results.size());
        lanes.run(results.data());
        lanes.run(results.data());  // A run must not spoil the settings.
        std::size_t differences = 0;
        for (std::size_t lane = 0; lane < laneCount; ++lane) {
            for (std::size_t root = 0; root < results.size(); ++root) {
                differences += same(results[root][lane], expected[lane][root]) ? 0 : 1;
            }
        }
        RC_LOG() << kernels.name;
        RC_ASSERT(differences == 0U);
    }
}

RC_GTEST_PROP(LaneEvaluator, HasQuickFunctionsThatAreRightToRounding, (std::uint64_t seed)) {
    std::mt19937_64 random(seed);
    constexpr std::array operations{Op::Exp, Op::Sin, Op::Cos, Op::Log, Op::Tanh, Op::Power};
    Graph graph;
    const double exponent = randomValue(random) + 0.1;
    std::array<NodeId, operations.size()> roots{};
    std::ranges::transform(operations, roots.begin(), [&](Op op) {
        return graph.make(op, graph.time(), op == Op::Power ? graph.parameter(0) : 0);
    });
    const Tape tape = compileTape(graph, roots, 0);
    for (const Kernels& kernels : supportedKernels()) {
        LaneEvaluator lanes(tape, {&exponent, 1}, {}, Functions::Quick, kernels);
        lanes.useMachineCode();
        for (double& argument : lanes.time()) {
            argument = std::ldexp(randomValue(random), static_cast<int>(random() % 24) - 6);
        }
        std::array<Lanes, roots.size()> results{};
        lanes.run(results.data());
        for (std::size_t root = 0; root < roots.size(); ++root) {
            for (std::size_t lane = 0; lane < laneCount; ++lane) {
                const double expected = apply(operations[root], lanes.time()[lane], exponent);
                // A power takes on the rounding of a logarithm of up to 32.
                const double share = operations[root] == Op::Power ? 2e-14 : 1e-15;
                const double found = results[root][lane];
                RC_ASSERT(same(found, expected) ||
                          std::abs(found - expected) <= share * std::abs(expected));
            }
        }
    }
}

RC_GTEST_PROP(LaneEvaluator, DividesByASettingWithTheBitsOfADivision, (std::uint64_t seed)) {
    std::mt19937_64 random(seed);
    const auto anySize = [&] {
        // Divisors just short of a power of two are the hardest.
        const double digits = random() % 4 == 0
                                  ? 2 - 0x1p-52 * static_cast<double>(1 + random() % 9)
                                  : std::uniform_real_distribution(-2.0, 2.0)(random);
        return std::ldexp(digits, static_cast<int>(random() % 600) - 300);
    };
    Graph graph;
    const Tape tape =
        compileTape(graph, std::array{graph.make(Op::Divide, graph.time(), graph.parameter(0))}, 0);
    Lanes divisors{};
    std::ranges::generate(divisors, anySize);
    LaneEvaluator lanes(tape, divisors, {}, Functions::Quick);
    lanes.useMachineCode();
    for (std::size_t lane = 0; lane < laneCount; ++lane) {
        lanes.configure(lane, {&divisors[lane], 1}, {});
    }
    for (int round = 0; round < 20; ++round) {
        std::ranges::generate(lanes.time(), anySize);
        Lanes quotients{};
        lanes.run(&quotients);
        Lanes expected{};
        std::ranges::transform(lanes.time(), divisors, expected.begin(), std::divides());
        RC_ASSERT(std::ranges::equal(quotients, expected));
    }
}

TEST(LaneEvaluator, KeepsToTheWidthOfVectorThatTheEnvironmentAllows) {
    const auto widthWith = [](const char* bits) {
        const EnvironmentSetting limit("MEANDER_VECTOR_BITS", bits);
        return chosenKernels().width;
    };
    const std::size_t widest = supportedKernels().front().width;
    EXPECT_EQ(widthWith(""), widest);
    EXPECT_EQ(widthWith("wide"), widest);
    EXPECT_EQ(
        widthWith("256"),
        std::min<std::size_t>(widest, std::max<std::size_t>(4, supportedKernels().back().width)));
    EXPECT_EQ(widthWith("1"), supportedKernels().back().width);
}

TEST(RatesAt, HoldsTheOtherVariablesAndTheTimeAsThePlaneSays) {
    const Example model("x' = x*z; y' = 1; z' = t + y - x; x(0) = 0; y(0) = 0; z(0) = 0");
    const Plane plane{{2, 0}, {0, 1}, {0, 1}, {0, 7, 0}, 100};
    std::vector<Point> points;
    std::vector<Point> expected;
    for (int i = 0; i < 150; ++i) {
        points.push_back({3, 1.0 * i});
        expected.push_back({107.0 - i, 3.0 * i});
    }
    EXPECT_EQ(ratesAt(model.system, model.conditions, plane, points), expected);
}

}  // namespace
}  // namespace meander

#include <fmt/format.h>
#include <rapidcheck.h>

#include <bit>

#include "core/environment.h"
#include "core/example.h"
#include "meander/sweep.h"
#include "run/evaluate/evaluator.h"
#include "run/methods/stepper.h"

#if defined(__x86_64__) && defined(__linux__)
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/syscall.h>

namespace meander {
namespace {

/// Sets the switch for the tapes that are made while it lasts.
struct Switch : EnvironmentSetting {
    explicit Switch(const char* value) : EnvironmentSetting("MEANDER_NO_MACHINE_CODE", value) {}
};

template <class Values>
auto anyOf(const Values& values) {
    return values[*rc::gen::resize(100, rc::gen::inRange<std::size_t>(0, values.size()))];
}

/// Every NaN counts as the same.
std::vector<std::uint64_t> bitsOf(std::span<const double> values) {
    std::vector<std::uint64_t> bits;
    for (const double value : values) {
        bits.push_back(std::isnan(value) ? ~std::uint64_t{0} : std::bit_cast<std::uint64_t>(value));
    }
    return bits;
}

std::vector<Op> everyOp() {
    std::vector<Op> ops;
    for (auto op = static_cast<int>(Op::Negate); op <= static_cast<int>(Op::Select); ++op) {
        ops.push_back(static_cast<Op>(op));
    }
    return ops;
}

constexpr std::array numbers{0.0,   -0.0,   1.0,      -1.0,      0.37,       -2.5,
                             1e300, 5e-324, HUGE_VAL, -HUGE_VAL, double{NAN}};

/// Without calls, enough values are alive at once to overflow the registers.
Tape randomTape(std::size_t variables, std::size_t results, const std::vector<Op>& ops) {
    Graph graph;
    std::vector nodes{graph.time(), graph.parameter(0), graph.constant(0.75)};
    for (std::size_t i = 0; i < variables; ++i) {
        nodes.push_back(graph.variable(i));
    }
    for (int left = anyOf(std::array{2, 20, 80}); left > 0; --left) {
        nodes.push_back(graph.make(anyOf(ops), anyOf(nodes), anyOf(nodes), anyOf(nodes)));
    }
    std::vector<NodeId> roots(results);
    std::ranges::generate(roots, [&] { return anyOf(nodes); });
    return compileTape(graph, roots, variables);
}

std::vector<Op> someOps() {
    return anyOf(std::array{everyOp(), std::vector{Op::Add, Op::Subtract, Op::Multiply, Op::Min,
                                                   Op::Max, Op::Less, Op::Select, Op::Negate}});
}

void expectSameBits(const Tape& tape, std::span<const double> parameters, double time,
                    std::span<const double> state) {
    Evaluator evaluator(tape, parameters, {});
    std::vector<double> wanted(tape.results.size());
    std::vector<double> got(wanted.size());
    evaluator(time, state.data(), wanted.data());
    ASSERT_TRUE(evaluator.useMachineCode());
    evaluator(time, state.data(), got.data());
    ASSERT_EQ(bitsOf(got), bitsOf(wanted)) << testing::PrintToString(state);
}

TEST(MachineCode, GivesTheBitsOfTheTapeForEveryOperationOnAwkwardNumbers) {
    const Switch allowed("");
    Graph graph;
    std::vector<NodeId> roots;
    for (const Op op : everyOp()) {
        roots.push_back(graph.make(op, graph.variable(0), graph.variable(1), graph.variable(2)));
    }
    const Tape tape = compileTape(graph, roots, 3);
    for (const double a : numbers) {
        for (const double b : numbers) {
            for (const double c : numbers) {
                ASSERT_NO_FATAL_FAILURE(expectSameBits(tape, {}, 0, std::array{a, b, c}));
            }
        }
    }
}

TEST(MachineCode, GivesTheBitsOfTheTapeOnRandomExpressions) {
    const Switch allowed("");
    EXPECT_TRUE(rc::check([] {
        const Tape tape = randomTape(2, 40, someOps());
        for (int point = 0; point < 8; ++point) {
            expectSameBits(tape, std::array{anyOf(numbers)}, 1.7,
                           std::array{anyOf(numbers), anyOf(numbers)});
        }
    }));
}

std::vector<std::uint64_t> bitsOfBlock(const Tape& tape, const RunPlan& plan,
                                       std::span<const double> start) {
    const Evaluator rates(tape, std::array{-0.6}, {});
    const auto stepper =
        plan.method == Method::Auto ? makeMapStepper(rates, plan) : makeFixedStepper(rates, plan);
    StepBlock block(16, plan.span.low, start);
    const bool failed = stepper->advance(block).has_value();
    const Rows rows = block.rows();
    std::vector<double> values(rows.states, rows.states + rows.count * rows.width);
    values.insert(values.end(), rows.times, rows.times + rows.count);
    values.push_back(failed ? 1 : 0);
    return bitsOf(values);
}

TEST(MachineCode, TakesTheStepsOfTheTapeOnRandomSystems) {
    const Switch allowed("");
    EXPECT_TRUE(rc::check([] {
        std::vector<double> start(anyOf(std::array<std::size_t, 5>{1, 2, 5, 8, 20}));
        std::ranges::generate(start, [] { return anyOf(std::array{-0.0, 0.3, -0.8, 1.1}); });
        const Tape tape = randomTape(start.size(), start.size(), someOps());
        Tape interpreted = tape;
        interpreted.kernels.reset();
        for (const Method method : {Method::Auto, Method::Euler, Method::Heun, Method::Rk4}) {
            RunPlan plan;
            plan.method = method;
            plan.span = {1, method == Method::Auto ? 9 : 1.125};
            plan.dt = 0.01;
            RC_ASSERT(bitsOfBlock(tape, plan, start) == bitsOfBlock(interpreted, plan, start));
        }
    }));
}

auto runWith(const char* setting, const std::string& model, Method method) {
    const Switch chosen(setting);
    const Example example(model);
    const Trajectory run =
        example.solved({.method = example.system.model().discrete ? Method::Auto : method});
    std::vector<std::vector<std::uint64_t>> columns{bitsOf(run.times)};
    std::ranges::transform(run.variables, std::back_inserter(columns), bitsOf);
    return std::tuple(run.summary.outcome.message, run.summary.evaluations, columns);
}

TEST(MachineCode, GivesTheRunsOfTheTapeByEveryMethod) {
    std::string chain = "x0' = -x0; x0(0) = 1; t in [0, 2]";
    for (int i = 1; i < 300; ++i) {
        chain += fmt::format("; x{0}' = x{1} - 2*x{0}; x{0}(0) = 1", i, i - 1);
    }
    std::vector<std::string> models{chain, "x' = x^2; x(0) = 1; t in [0, 2]",
                                    "x' = sqrt(1 - t); x(0) = 1; t in [0, 2]",
                                    "x' = step(t - 1) - abs(x); x(0) = -1; t in [0, 3]"};
    for (const BuiltInModel& model : builtInModels()) {
        models.emplace_back(model.id);
    }
    for (const std::string& model : models) {
        for (const Method method :
             {Method::Auto, Method::Euler, Method::Heun, Method::Rk4, Method::Rk45}) {
            if (method != Method::Rk45 || !Example(model).solved().summary.stiffFrom) {
                EXPECT_TRUE(runWith("", model, method) == runWith("1", model, method))
                    << methodName(method) << " on " << model.substr(0, 60);
            }
        }
    }
}

TEST(MachineCode, GivesTheSweepsOfTheTapeInVectorsOfEveryWidth) {
    const auto sweepWith = [](const char* setting, const char* bits, Method method) {
        const Switch chosen(setting);
        const EnvironmentSetting width("MEANDER_VECTOR_BITS", bits);
        const Example model(
            "y' = x/K - exp(-y^2) + sin(t); x' = -y - x^3/K + log(1 + x^2)^1.5/9; z' = x; K = 3;"
            "x(0) = 1; y(0) = 0; z(0) = 0");
        const Sweep result =
            sweep(model.system, model.conditions, {{{"K", {1, 7}, 70}}, {}, {.method = method}});
        EXPECT_TRUE(result.outcome.completed());
        return std::tuple(result.final, result.least, result.greatest);
    };
    for (const Method method : {Method::Euler, Method::Rk4, Method::Rk45, Method::Auto}) {
        for (const char* bits : {"256", "512"}) {
            EXPECT_TRUE(sweepWith("", bits, method) == sweepWith("1", "256", method))
                << methodName(method) << bits;
        }
    }
}

bool makesMachineCode(const char* setting) {
    const Switch chosen(setting);
    Graph graph;
    const Tape tape = compileTape(graph, std::array{graph.variable(0)}, 1);
    return Evaluator(tape, {}, {}).useMachineCode();
}

TEST(MachineCode, IsSwitchedOffByAnySettingButZeroOrNothing) {
    EXPECT_TRUE(makesMachineCode(""));
    EXPECT_TRUE(makesMachineCode("0"));
    EXPECT_FALSE(makesMachineCode("1"));
    EXPECT_FALSE(makesMachineCode("yes"));
}

/// Has this process refuse to make its memory executable, as a hardened system does.
bool denyExecutableMemory() {
    std::array<sock_filter, 6> rules{{
        {BPF_LD | BPF_W | BPF_ABS, 0, 0, offsetof(seccomp_data, nr)},
        {BPF_JMP | BPF_JEQ | BPF_K, 0, 3, SYS_mprotect},
        {BPF_LD | BPF_W | BPF_ABS, 0, 0, offsetof(seccomp_data, args[2])},
        {BPF_JMP | BPF_JSET | BPF_K, 0, 1, PROT_EXEC},
        {BPF_RET | BPF_K, 0, 0, SECCOMP_RET_ERRNO | EACCES},
        {BPF_RET | BPF_K, 0, 0, SECCOMP_RET_ALLOW},
    }};
    const sock_fprog filter{rules.size(), rules.data()};
    return prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0 &&
           prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter) == 0;
}

TEST(MachineCodeDeathTest, GivesWayToTheTapeWhereExecutableMemoryIsDenied) {
    const auto wanted = runWith("", "lorenz", Method::Rk4);
    const auto fallsBack = [&] {
        return denyExecutableMemory() && !makesMachineCode("") &&
               runWith("", "lorenz", Method::Rk4) == wanted;
    };
    EXPECT_EXIT(std::_Exit(fallsBack() ? 0 : 1), testing::ExitedWithCode(0), "");
}

}  // namespace
}  // namespace meander
#endif

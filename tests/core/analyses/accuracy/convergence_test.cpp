#include "meander/convergence.h"

#include "core/example.h"

namespace meander {
namespace {

using testing::HasSubstr;
using Standing = ConvergenceRun::Standing;

ConvergenceStudy studyOf(const Example& example, const ConvergenceOptions& options = {}) {
    return studyConvergence(example.system, example.conditions, options);
}

void expectErrors(const MethodConvergence& method, const std::vector<double>& errors) {
    ASSERT_EQ(method.runs.size(), errors.size());
    for (std::size_t i = 0; i < errors.size(); ++i) {
        EXPECT_THAT(method.runs[i].error, isWithin(1e-3, errors[i]));
        EXPECT_GE(method.runs[i].maxError, method.runs[i].error);
    }
}

void expectUsualOrders(const ConvergenceStudy& study) {
    const std::array orders{1, 2, 4};
    for (std::size_t i = 0; i < orders.size(); ++i) {
        EXPECT_NEAR(study.methods.at(i).order.value_or(0), orders[i], 0.2);
    }
}

TEST(Convergence, MeasuresAgainstAnExactSolution) {
    Example carbon("carbon-14", {{"Q", 1000}});
    carbon.conditions.span.high = 2000;
    const ConvergenceStudy study = studyOf(carbon, {{Method::Euler}, {1, 0.1, 0.01}});
    EXPECT_TRUE(study.againstExactSolution);
    EXPECT_EQ(study.remark, "");
    expectErrors(study.methods[0], {0.01149485, 0.001149409, 0.000114936});
    EXPECT_NEAR(*study.methods[0].order, 1, 0.01);
    EXPECT_EQ(study.methods[0].runs[1].evaluations, 20'000U);
}

TEST(Convergence, MeasuresAgainstAFineRun) {
    Example foxes("lotka-volterra-scaled");
    foxes.conditions.span.high = 10;
    const auto study = studyOf(foxes, {{Method::Euler, Method::Rk4}, {0.2, 0.1, 0.05, 0.02, 0.01}});
    EXPECT_FALSE(study.againstExactSolution);
    expectErrors(study.methods[0], {0.1692668, 0.1634496, 0.1292894, 0.06753817, 0.03673351});
    expectErrors(study.methods[1],
                 {1.709271e-3, 3.683924e-5, 7.330237e-7, 3.372852e-8, 2.678499e-9});
}

TEST(Convergence, FindsTheOrdersOnEveryBuiltInModel) {
    for (const BuiltInModel& model : builtInModels()) {
        SCOPED_TRACE(model.id);
        const Example example{std::string(model.id)};
        if (!example.system.model().discrete && !example.system.model().hasEvents) {
            expectUsualOrders(studyOf(example));
        }
    }
}

TEST(Convergence, DistrustsAWrongExactSolution) {
    const std::map<std::string, std::string> remarks{{"exp(-2*t)", "does not solve"},
                                                     {"exp(-t)*t/t", "is undefined"}};
    for (const auto& [formula, words] : remarks) {
        const ConvergenceStudy study = studyOf(Example("x' = -x; x(0) = 1; exact x = " + formula));
        EXPECT_FALSE(study.againstExactSolution);
        EXPECT_THAT(study.remark, HasSubstr(words));
        expectUsualOrders(study);
    }
}

TEST(Convergence, MeasuresBeforeARunawayOrChaos) {
    const ConvergenceStudy runaway = studyOf(Example("x' = x^2; x(0) = 1"));
    EXPECT_LT(runaway.endTime, 1);
    EXPECT_THAT(runaway.remark, HasSubstr("x runs away"));
    EXPECT_EQ(runaway.wholeSpan.reason, Termination::Runaway);
    expectUsualOrders(runaway);

    Example chaotic("lorenz");
    chaotic.conditions.span.high = 100;
    const ConvergenceStudy chaos = studyOf(chaotic);
    EXPECT_LT(chaos.endTime, 30);
    EXPECT_THAT(chaos.remark, HasSubstr("even the finest runs part"));
    expectUsualOrders(chaos);
}

TEST(Convergence, MeasuresOnlyTheStartOfAStiffRun) {
    const auto study = studyOf(Example("x' = 1e4*(cos(t) - x); x(0) = 0; t in [0, 1e4]"));
    EXPECT_TRUE(study.outcome.completed());
    EXPECT_LT(study.endTime, 100);
    EXPECT_THAT(study.remark, HasSubstr("stiff"));
    EXPECT_THAT(study.remark, HasSubstr("measured at"));
}

TEST(Convergence, InventsNoOrder) {
    for (const MethodConvergence& method : studyOf(Example("x' = 2; x(0) = 1")).methods) {
        EXPECT_FALSE(method.order);
        EXPECT_EQ(method.runs.front().standing, Standing::AtFloor);
    }
    const auto unstable = studyOf(Example("fish-boats"), {{Method::Rk4}, {5, 4}}).methods[0];
    EXPECT_FALSE(unstable.order);
    EXPECT_EQ(unstable.runs[0].standing, Standing::Unstable);
    EXPECT_EQ(studyOf(Example("x' = log(x); x(0) = -1")).outcome.reason, Termination::NotANumber);
}

TEST(Convergence, RefusesBadOptionsAndCanBeCancelled) {
    const Example example("oscillator");
    EXPECT_THAT([&] { return studyOf(example, {{Method::Rk45}}); }, isRefused("rk45"));
    EXPECT_THAT([&] { return studyOf(example, {.steps = {0.1, 0}}); }, isRefused("dt"));
    std::stop_source stop;
    const auto study = studyConvergence(example.system, example.conditions, {.steps = {1e-8}},
                                        {stop.get_token(), [&](double) { stop.request_stop(); }});
    EXPECT_EQ(study.outcome.reason, Termination::Cancelled);
}

}  // namespace
}  // namespace meander

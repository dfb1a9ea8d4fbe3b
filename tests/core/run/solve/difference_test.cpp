#include <rapidcheck.h>

#include <sstream>

#include "core/example.h"
#include "core/model/language/parsing.h"
#include "meander/convergence.h"
#include "meander/csv.h"
#include "meander/phase_plane.h"

namespace meander {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::vector<double> termsOf(const std::string& text, const Assignments& changes = {}) {
    return Example(text, changes).solved().variables[0];
}

TEST(DifferenceEquations, EveryNotationGivesFibonaccisNumbers) {
    for (const char* text : {
             "R[n+1] = R[n] + R[n-1]; R[0] = 1; R[1] = 1; n in [0, 5]",
             "R[k] = R[k-1] + R[k-2]; R[1] = 1; R[2] = 1; k in [1, 6]",
             "R[t+2] = R[t+1] + R; R[0] = 1; R[1] = R[0]; t in [0, 5]",
             "R(n+1) = R(n) + R(n - 1); R(0) = 1; R(-1) = 0; n in [0, 5]",
             "R(n) = R(n-1) + R(n-2); R(0) = 1; R(1) = 1; n in [0, 5]",
             "R_{n+1} = R_n + R_{n-1}; R_0 = 1; R_1 = 1; n in [0, 5]",
             "R_(n+1) = R_(n) + R_(n-1); R_(0) = 1; R[1] = 1; n in [0, 5]",
             "R[n+1] = R + Y; Y[n+1] = R; R[0] = 1; Y[0] = 0; n in [0, 5]",
             "R[n+2] = sum[n+1]; sum[n] = R[n] + R[n-1]; R[-1] = 0; R[0] = 1; n in [0, 5]",
             "R[n+1] = F(R, R[n-1]); F(a, b) = a + b; R[0] = 1; R[1] = 1; n in [0, 5]",
         }) {
        EXPECT_THAT(termsOf(text), ElementsAre(1, 1, 2, 3, 5, 8)) << text;
    }
}

TEST(DifferenceEquations, TheIndexAndQuantitiesMeanWhatTheEquationSays) {
    EXPECT_THAT(termsOf("f[n] = n f[n-1]; f[0] = 1; n in [0, 4]"), ElementsAre(1, 1, 2, 6, 24));
    EXPECT_THAT(termsOf("f[n+1] = q f; q = n + 1; f[1] = 1; n in [1, 4]"),
                ElementsAre(1, 2, 6, 24));
    EXPECT_THAT(termsOf("x[n+1] = x[n-1] + q; q = n x; x[0] = 1; x[1] = 2; n in [0, 3]"),
                ElementsAre(1, 2, 3, 8));
    const Trajectory run =
        Example("R[n+1] = R + R[n-1]; R[0] = 1; R[1] = 1; g = R[n+2]/R; n in [0, 50]").solved();
    EXPECT_THAT(run.quantities[0].back(), isWithin(1e-14, (3 + std::sqrt(5)) / 2));
    EXPECT_EQ(Example("x[n+1] = x; x[3] = 1").solved().times.front(), 3);
}

TEST(DifferenceEquations, ANextTermOnTheRightComesFromItsOwnEquation) {
    EXPECT_THAT(termsOf("x[n+1] = x + y[n+1]; y[n+1] = 2y; x[0] = 0; y[0] = 1; n in [0, 3]"),
                ElementsAre(0, 2, 6, 14));
    EXPECT_THAT(termsOf("x[n] = y[n-1]; y[n] = x[n-1] + 1; x[0] = 5; n in [0, 3]"),
                ElementsAre(5, 0, 6, 1));
    EXPECT_THAT(termsOf("x[n+1] = x + y; y[n+2] = -y; x[0] = 0; y[0] = 1; y[1] = 2; n in [0, 4]"),
                ElementsAre(0, 1, 3, 2, 0));
}

TEST(DifferenceEquations, ARandomLinearRecurrenceMatchesALoop) {
    EXPECT_TRUE(rc::check([] {
        const int order = *rc::gen::inRange(1, 5);
        const int lead = *rc::gen::inRange(0, 4);
        std::string text = "n in [0, 9]; x[n+" + std::to_string(lead) + "] = n";
        std::string starts;
        std::vector<double> weights;
        std::vector<double> terms;
        for (int back = 1; back <= order; ++back) {
            const int offset = lead - back;
            weights.push_back(*rc::gen::inRange(1, 4));
            text += " + " + std::to_string(weights.back()) + " x[n" + (offset < 0 ? "" : "+") +
                    std::to_string(offset) + "]";
            terms.push_back(*rc::gen::inRange(-9, 9));
            starts += "; x[" + std::to_string(back - 1) + "] = " + std::to_string(terms.back());
        }
        for (int index = order; index < 10; ++index) {
            double next = index - lead;
            for (int back = 1; back <= order; ++back) {
                next += weights[back - 1] * terms[index - back];
            }
            terms.push_back(next);
        }
        RC_ASSERT(termsOf(text + starts) == terms);
    }));
}

TEST(DifferenceEquations, StartTermsCanBeSetAndHaveNoColumn) {
    const Example lucas("fibonacci", {{"R[0]", 2}, {"R[1]", 1}});
    EXPECT_TRUE(lucas.system.model().variables[1].auxiliary);
    EXPECT_EQ(lucas.system.model().variables[1].startTerm, "R[1]");
    std::ostringstream out;
    writeSolutionCsv(out, lucas.system, lucas.conditions, {.every = 5}, {});
    EXPECT_EQ(out.str(), "n,R\n0,2\n5,11\n10,123\n12,322\n");
}

TEST(DifferenceEquations, TheBuiltInOnesKeepTheirPromises) {
    const Example pond("pond-annual");
    const Trajectory run = pond.solved();
    EXPECT_THAT(run.variables[0][4], isWithin(1e-13, 9566.69952));
    EXPECT_THAT(exactSolution(pond.system, pond.conditions, run.times)[0].back(),
                isWithin(1e-12, run.variables[0].back()));
    for (const char* id : {"logistic-map", "ricker"}) {
        const Example plain(id);
        for (const Preset& preset : plain.system.model().presets) {
            Example example(id, preset.values);
            example.conditions.span.high = 2000;
            const std::vector<double> terms = example.solved().variables[0];
            int period = 1;
            while (period < 99 && std::abs(terms[2000 - period] / terms[2000] - 1) > 1e-9) {
                ++period;
            }
            EXPECT_EQ(period, preset.name.starts_with("Period") ? preset.name.back() - '0' : 99)
                << id << ": " << preset.name;
        }
    }
}

TEST(DifferenceEquations, ARunawayKeepsItsFinitePartAndALongRunIsThinned) {
    const Trajectory run = Example("x[n+1] = x^2; x[0] = 2; n in [0, 99]").solved();
    EXPECT_EQ(run.variables[0].back(), std::pow(2, 512));
    EXPECT_THAT(run.summary.outcome.message, HasSubstr("x runs away to infinity near n = 9"));
    EXPECT_THAT(Example("x[n+1] = log(x); x[0] = 2").solved().summary.outcome.message,
                HasSubstr("The next value of x is not a number at or just after n = 2"));
    Example chaos("logistic-map", {{"r", 3.9}});
    chaos.conditions.span.high = 1e5;
    EXPECT_LE(chaos.solved({.mostRows = 500}).times.size(), 500);
    std::stop_source stop;
    chaos.conditions.span.high = 1e10;
    const Supervision once{stop.get_token(), [&](double) { stop.request_stop(); }};
    EXPECT_EQ(solve(chaos.system, chaos.conditions, {}, once).summary.outcome.reason,
              Termination::Cancelled);
}

TEST(DifferenceEquations, WhatDoesNotApplyIsRefused) {
    Example map("fibonacci");
    EXPECT_THAT([&] { return map.solved({.method = Method::Rk4}); }, isRefused("no method"));
    EXPECT_THAT([&] { return map.solved({.dt = 0.5}); }, isRefused("no step dt"));
    EXPECT_THAT([&] { return map.solved({.every = 1.5}); }, isRefused("every cannot be 1.5"));
    EXPECT_THAT([&] { return findNullclines(map.system, map.conditions, {}); },
                isRefused("Nullclines do not apply"));
    EXPECT_THAT([&] { return studyConvergence(map.system, map.conditions, {}); },
                isRefused("no step to refine"));
    map.conditions.span.high = 2.5;
    EXPECT_THAT([&] { return map.solved(); }, isRefused("whole numbers"));
}

TEST(DifferenceEquations, EachMistakeGetsOneMessage) {
    for (const auto& [text, words] : std::map<std::string, std::string>{
             {"x[n+1] = x + y; y' = 1", "cannot be mixed"},
             {"x[n+1] = x; y[k+1] = y", "one index"},
             {"x[n+1] - x[n] = 1; x[0] = 1", "must stand alone"},
             {"x[n+1] = x[n-1]; x[0] = 1", "give x[1] = … or x[-1] = …"},
             {"x[n+2] = x; x[0] = 1; x[2] = 1", "x[1] is missing"},
             {"x[n+1] = 2x; x[0] = 1; x[1] = 1", "x[1] is a start term too many"},
             {"x[n+1] = 2x; x[0] = 1; x[0] = 1", "already given"},
             {"x[n+1] = 2x; x(0.5) = 1", "must be a whole number"},
             {"x[n+1] = 2x; x[0] = 1; n in [1, 5]", "the span starts at 1, not at 0"},
             {"x[n+1] = 2x; n in [0, 2.5]", "whole numbers"},
             {"x[n+1] = y[n+1]; y[n+1] = x[n+1]", "before it can be known"},
             {"x[n+1] = x[n+2]", "before it can be known"},
             {"x[n+1] = x[2n]", "a term is written x[n]"},
             {"x[n+1] = x[3]", "not one of the start terms"},
             {"x[n+1] = x[n-5000]", "limit of 2,000 steps"},
             {"x[n+1] = x; x = 2", "write x[0]"},
             {"x[n+1] = x\nmethod: rk4", "method does not apply"},
             {"x[n+1] = x\npreset \"a\": until = 1.5", "whole number"},
         }) {
        EXPECT_THAT(parsing::messagesOf(text), ElementsAre(HasSubstr(words))) << text;
    }
}

}  // namespace
}  // namespace meander

#include <cmath>

#include <gmock/gmock.h>

#include "core/model/language/parsing.h"
#include "meander/outcome.h"

namespace meander::parsing {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

TEST(Statement, ARateMayBeWrittenInAnyNotation) {
    for (const std::string left : {"x'", "x’", "x′", "x'(t)", "dx/dt", "d x / d t", "d(x)/dt",
                                   "d/dt x", "d/dt(x)", "dx(t)/dt", "ẋ", "𝑑𝑥/𝑑𝑡"}) {
        EXPECT_THAT(ratesOf(left + " = 3x\nx(0) = 2"), ElementsAre(6)) << left;
    }
}

TEST(Statement, AHigherOrderAddsAVariableForEachDerivative) {
    for (const std::string left : {"x''", "x″", "x”", "d^2x/dt^2", "d²x/dt²", "d2x/dt2", "ẍ"}) {
        const std::string text = left + " = -x - 2dx/dt\nx(0) = 1\nx'(0) = 3";
        EXPECT_THAT(namesOf(modelOf(text).variables), ElementsAre("x", "x'")) << left;
        EXPECT_THAT(ratesOf(text), ElementsAre(3, -7)) << left;
    }
    EXPECT_THAT(ratesOf("y''' = y'' + 1; y''(0) = 4; z' = y'''"), ElementsAre(0, 4, 5, 5));
}

TEST(Statement, TimeTakesItsNameFromTheDerivative) {
    const std::string text = "dy/dx = t x y(x)\nt = 3\ny(1) = 2\nx in [1, 4]";
    const Model model = modelOf(text);
    EXPECT_EQ(model.timeName, "x");
    EXPECT_EQ(model.span, (Range{1, 4}));
    EXPECT_TRUE(model.timeDependent);
    EXPECT_THAT(ratesOf(text, 5), ElementsAre(30));
}

TEST(Statement, ConstantsAreParametersAndFormulasAreQuantities) {
    const Model model = modelOf(
        "N' = -eaten\neaten = F(N)\nF(x) = k*x\nk = 2*h\nh = sqrt(1/4)\n"
        "N(0) = 3");
    EXPECT_THAT(namesOf(model.parameters), ElementsAre("h"));
    EXPECT_THAT(namesOf(model.quantities), ElementsAre("eaten", "k"));
    EXPECT_FALSE(model.quantities[0].constant);
    EXPECT_TRUE(model.quantities[1].constant);
    EXPECT_THAT(atStart(model, model.dynamics->quantities), ElementsAre(3, 1));
    EXPECT_FALSE(model.timeDependent);
    EXPECT_EQ(model.span, (Range{0, 10}));
    EXPECT_EQ(model.quantityIndex("k"), 1);
    EXPECT_EQ(model.parameterIndex("k"), std::nullopt);
}

TEST(Statement, AFunctionOfTimeMayDropItsArgument) {
    EXPECT_THAT(ratesOf("x' = N + f(2t)\nN(t) = x + t\nf(t) = t^2\nx(0) = 1", 3), ElementsAre(40));
}

TEST(Statement, TheWritersNamesWinOverOurs) {
    for (const std::string name : {"e", "pi", "step", "exp", "exact", "preset", "title", "dt", "in",
                                   "when", "nonnegative", "method", "and", "not", "d", "time"}) {
        std::string parameter = "x' = 2 @ + @\n@ = 3 in [0, 5]";
        std::string variable = "@' = 3*@\n@(0) = 3\n@ in [0, 5]";
        for (std::string* text : {&parameter, &variable}) {
            while (text->find('@') != std::string::npos) {
                text->replace(text->find('@'), 1, name);
            }
            EXPECT_THAT(ratesOf(*text), ElementsAre(9)) << *text;
        }
    }
    EXPECT_THAT(ratesOf("x' = k; k = in(1 + 2); in = 2"), ElementsAre(6));
}

TEST(Statement, ASliderRangeIsWrittenWidenedOrChosen) {
    const Model model = modelOf(
        "x' = 1\na = 1 in [0, 3b]\nb = 5 in [0, 1]\nc = 0.3\nd = -40\n"
        "f = 0\ng = 1\ng ∈ (-2, 2)\nh = 1.5e308\nx(0) = b in [0, 2x(0)]");
    std::vector<Range> ranges;
    ranges.reserve(model.parameters.size());
    for (const Parameter& parameter : model.parameters) {
        ranges.push_back(parameter.range);
    }
    EXPECT_EQ(ranges, (std::vector<Range>{
                          {0, 15}, {0, 5}, {0, 1}, {-100, 0}, {-1, 1}, {-2, 2}, {0, 1.5e308}}));
    EXPECT_EQ(model.variables[0].region, (Range{0, 10}));
}

TEST(Statement, CommentsGiveLabelsAndUnits) {
    const Model model = modelOf(
        "# A heading\nx' = k  # Stock [tonnes]\ny' = q\ny(0) = 1 # Boats\n"
        "k = 1 # [m/s²]\nq = 2k # Catch − net");
    EXPECT_EQ(model.variables[0].label, "Stock");
    EXPECT_EQ(model.variables[0].unit, "tonnes");
    EXPECT_EQ(model.variables[1].label, "Boats");
    EXPECT_EQ(model.parameters[0].label, "");
    EXPECT_EQ(model.parameters[0].unit, "m/s²");
    EXPECT_EQ(model.quantities[0].label, "Catch − net");
}

TEST(Statement, SettingsAreKept) {
    const Model model = modelOf(
        "Title: Hare’s “tale”; 5%  # why\ngroup: Mine\nabout: One.\n"
        "about: Two.\ntime unit: days\nmethod: RK4\ncompare: euler\n"
        "dt: 1/8\nplot: z, q\naxes: z, x\nx' = 1, z' = 1; q = x;");
    EXPECT_EQ(model.title, "Hare’s “tale”; 5%");
    EXPECT_EQ(model.group, "Mine");
    EXPECT_EQ(model.about, "One. Two.");
    EXPECT_EQ(model.timeUnit, "days");
    EXPECT_EQ(model.method, Method::Rk4);
    EXPECT_EQ(model.comparison, Method::Euler);
    EXPECT_EQ(model.dt, 0.125);
    EXPECT_THAT(model.plotted, ElementsAre("z", "q"));
    EXPECT_THAT(model.axes.value(), ElementsAre(1, 0));
}

TEST(Statement, APresetHoldsValuesSettingsAndFurtherStarts) {
    const Model model = modelOf(
        "N' = K; P' = 1; K = 1\npreset “No. #1”: K = 400, N(0) = 2, "
        "until = 5, method = heun, compare = euler, N in [0, 2e6], "
        "dt = [0.2, 1/10]; N = 10; N = 50, P = 1");
    const Preset& preset = model.presets.at(0);
    EXPECT_EQ(preset.name, "No. #1");
    EXPECT_EQ(preset.values, (Assignments{{"K", 400}, {"N", 2}}));
    EXPECT_EQ(preset.furtherStarts, (std::vector<Assignments>{{{"N", 10}}, {{"N", 50}, {"P", 1}}}));
    EXPECT_EQ(preset.regions.at("N"), (Range{0, 2e6}));
    EXPECT_EQ(preset.until, 5);
    EXPECT_EQ(preset.method, Method::Heun);
    EXPECT_EQ(preset.comparison, Method::Euler);
    EXPECT_EQ(preset.dt, 0.2);
    EXPECT_THAT(preset.studySteps, ElementsAre(0.2, 0.1));
}

TEST(Statement, AnExactSolutionUsesStartValues) {
    const Model model = modelOf("y' = 1; x' = r x; r = 2; x(0) = 3\nexact x(t) = x(0) exp(r t)");
    EXPECT_TRUE(model.hasExactSolution);
    EXPECT_FALSE(model.dynamics->exactSolutions[0]);
    EXPECT_THAT(atStart(model, {model.dynamics->exactSolutions[1].value()}, 1),
                ElementsAre(3 * std::exp(2)));
}

TEST(Conditions, StartFormulasFollowTheirInputsUnlessChanged) {
    const Model model = modelOf(
        "S' = 0; I' = 0; R' = 0\nS(0) = total - I(0)\nI(0) = n/10\n"
        "R(0) = t\ntotal = 2n\nn = 50\nt in [7, 8]");
    EXPECT_THAT(model.conditions().start, ElementsAre(95, 5, 7));
    EXPECT_THAT(model.conditions({{"n", 100}}).start, ElementsAre(190, 10, 7));
    EXPECT_THAT(model.conditions({{"I", 1}}).start, ElementsAre(99, 1, 7));
    EXPECT_THAT(model.conditions({{"S", 1}, {"n", 10}}).start, ElementsAre(1, 1, 7));
}

TEST(Conditions, RefusesANameThatCannotBeSet) {
    const Model model = modelOf("x' = q; q = 2 beta; beta = 1");
    EXPECT_THAT(
        [&] {
            return model.conditions({{"bta", 1}});
        },
        ThrowsMessage<InputError>(HasSubstr("did you mean beta?")));
    EXPECT_THAT(
        [&] {
            return model.conditions({{"q", 1}});
        },
        ThrowsMessage<InputError>(HasSubstr("'q' is a formula")));
}

TEST(Highlighting, MarksEachPartOfALine) {
    const auto marksOf = [](std::string_view line) {
        std::string marks;
        for (const auto& [kind, place] : highlightLine(line)) {
            marks.resize(place.column - 1, ' ');
            marks.append(place.length, "KNB1PC"[static_cast<int>(kind)]);
        }
        return marks;
    };
    EXPECT_EQ(marksOf("α = sin(2.5 in [ # why"), "N   BBB 111 KK   CCCCC");
    EXPECT_EQ(marksOf("time unit: days"), "KKKK KKKK  PPPP");
    EXPECT_EQ(marksOf("preset \"a b\": x'"), "KKKKKK PPPPP  NN");
    EXPECT_EQ(marksOf("exact = 1"), "NNNNN   1");
}

}  // namespace
}  // namespace meander::parsing

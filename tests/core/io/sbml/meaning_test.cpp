#include <rapidcheck.h>

#include <numbers>

#include "core/io/sbml/sbml_files.h"

namespace meander::sbml_files {
namespace {

using std::exp;
using std::numbers::pi;
using testing::HasSubstr;
using testing::SizeIs;

TEST(SbmlMeaning, ASpeciesIsAConcentrationUnlessItHasOnlySubstanceUnits) {
    File file;
    file.compartment("C", 2).parameter("k", 0.5).species("A", "initialAmount='6'");
    file.species("B", "initialConcentration='1' hasOnlySubstanceUnits='true'");
    file.reaction("R", reference("A"), reference("B", "stoichiometry='2'"), "(times C k A)");
    EXPECT_THAT(valuesAt(2, file.xml(), {"A", "B", "R", "C", "k"}),
                are({3 * exp(-1), 2 + 12 * (1 - exp(-1)), 3 * exp(-1), 2, 0.5}));
}

TEST(SbmlMeaning, BoundarySpeciesAndCatalystsAreNotVariables) {
    File file;
    file.compartment("C", 1).species("X", "initialConcentration='2' boundaryCondition='true'");
    file.species("E", "initialConcentration='3'").species("P", "initialConcentration='0'");
    file.reaction("R", reference("X") + reference("E"), reference("P") + reference("E"),
                  "(times X E)");
    EXPECT_THAT(modelOf(file.xml()).variables, SizeIs(1));
    EXPECT_THAT(valuesAt(1, file.xml(), {"X", "E", "P"}), are({2, 3, 6}));
}

TEST(SbmlMeaning, AGrowingCompartmentDilutesAllButWhatHasARateRule) {
    File file;
    file.compartment("C", 1).rule("C", "(plus 2 @time)").species("A", "initialConcentration='3'");
    file.species("K", "initialAmount='8' constant='true'").species("D", "initialAmount='2'");
    file.rate("D", "1").reaction("R", "", reference("A"), "1");
    EXPECT_THAT(valuesAt(2, file.xml(), {"A", "K", "D", "C"}), are({2, 2, 3, 4}));
}

TEST(SbmlMeaning, AnInitialAssignmentHoldsOnlyAtTheStart) {
    File file;
    file.parameter("x", 2).rate("x", "1").parameter("q").rule("q", "(plus x @time 1)");
    file.parameter("p", 5).event("(gt @time 0.5)", {{"p", "7"}});
    file.parameter("k").initial("k", "(times q p)").parameter("y").initial("y", "k").rate("y", "k");
    EXPECT_THAT(valuesAt(1, file.xml(), {"k", "y", "q", "p"}), are({15, 30, 5, 7}));
}

TEST(SbmlMeaning, ACompartmentCanStartFromAConcentrationWithinIt) {
    File file;
    file.compartment("C", 1).rate("C", "3").initial("C", "A").species("A",
                                                                      "initialConcentration='3'");
    EXPECT_THAT(valuesAt(1, file.xml(), {"C", "A"}), are({6, 1.5}));
}

TEST(SbmlMeaning, StoichiometriesCanVaryAndConversionFactorsScaleThem) {
    File file;
    file.attributes = "conversionFactor='two'";
    file.compartment("C", 1).parameter("two", 2).parameter("ten", 10).rate("n", "2");
    file.species("A", "initialAmount='0'").species("B", "initialAmount='0' conversionFactor='ten'");
    file.reaction("R", reference("B"), reference("A", "id='n' stoichiometry='1'"), "1");
    EXPECT_THAT(valuesAt(1, file.xml(), {"A", "B", "n"}), are({4, -10, 3}));
}

TEST(SbmlMeaning, LocalParametersHideOtherIdsOnlyInTheirReaction) {
    File file;
    file.parameter("k", 1).parameter("R_k", 4).reaction("Q", "", "", "(plus k R_k)");
    file.reaction("R", "", "", "(times k own)",
                  "<localParameter id='k' value='2'/><localParameter id='own' value='3'/>");
    EXPECT_THAT(valuesAt(1, file.xml(), {"Q", "R", "R_k_", "own"}), are({5, 6, 2, 3}));
}

TEST(SbmlMeaning, LevelTwoHasDefaultsAndStoichiometryMath) {
    const std::string xml =
        "<sbml xmlns='http://www.sbml.org/sbml/level2/version4' level='2' version='4'><model>" +
        listOf("Compartments", "<compartment id='C' spatialDimensions='0'/>") +
        listOf("Species",
               "<species id='A' compartment='C' initialAmount='5'/>"
               "<species id='B' compartment='C' initialAmount='0'/>") +
        listOf(
            "Reactions",
            "<reaction id='R'>" + listOf("Reactants", "<speciesReference species='A'/>") +
                listOf("Products", "<speciesReference species='B'><stoichiometryMath>" +
                                       math("@time") + "</stoichiometryMath></speciesReference>") +
                "<kineticLaw>" + math("k") + listOf("Parameters", "<parameter id='k' value='2'/>") +
                "</kineticLaw></reaction>") +
        "</model></sbml>";
    EXPECT_THAT(valuesAt(2, xml, {"A", "B"}), are({1, 4}));
}

TEST(SbmlMeaning, RateOfFollowsAConcentrationAsItsCompartmentGrows) {
    File file;
    file.compartment("C", 1).rate("C", "1").species("A", "initialAmount='4'");
    file.parameter("now").rule("now", "(@rateOf A)").parameter("first").initial("first", "now");
    EXPECT_THAT(valuesAt(1, file.xml(), {"now", "first"}), are({-1, -4}));
}

TEST(SbmlMeaning, EachOperationOfMathMlHasItsValue) {
    const std::vector<std::pair<std::string, double>> cases{
        {"(plus)", 0},
        {"(times)", 1},
        {"(minus x (minus 1 x))", 3},
        {"(minus (minus x))", 2},
        {"(divide 1 (times x x))", 0.25},
        {"(power -2 x)", 4},
        {"(power (power x 3) x)", 64},
        {"(divide (power x 1) 2)", 1},
        {"(root 9)", 3},
        {"(root [degree 3] 8)", 2},
        {"(log 100)", 2},
        {"(log [logbase x] 8)", 3},
        {"(ln !exponentiale)", 1},
        {"(factorial 12)", 479001600},
        {"(eq (factorial (plus x 3)) 120)", 1},
        {"(factorial 0)", 1},
        {"(quotient -7 x)", -3},
        {"(rem -7 x)", -1},
        {"(rem 7 -2)", 1},
        {"(min 3 x 4)", 2},
        {"(max x)", 2},
        {"(lt 1 x 3)", 1},
        {"(lt 1 x 2)", 0},
        {"(eq x 2 2)", 1},
        {"(eq (lt 1 x) (lt 3 4))", 1},
        {"(xor !true !true !true)", 1},
        {"(xor x 1)", 0},
        {"(xor)", 0},
        {"(and)", 1},
        {"(or x)", 1},
        {"(implies !false !false)", 1},
        {"(and (or 1 0) (not 1))", 0},
        {"(plus (gt x 1) 1)", 2},
        {"(arccot 1)", pi / 4},
        {"(arcsec x)", pi / 3},
        {"(arccoth x)", std::atanh(0.5)},
        {"(arcsech 0.5)", std::acosh(2)},
        {"(arccsch x)", std::asinh(0.5)},
        {"(divide @avogadro 1e23)", 6.02214179},
        {"[piecewise [piece 1 (lt x 1)] [piece 5 (lt x 3)] [otherwise 9]]", 5},
        {"[piecewise [piece 1 (lt x 1)]]", std::nan("")},
        {"(lt x !infinity)", 1},
        {"(lt x huge)", 1},
        {"[piecewise [piece !notanumber !false] [otherwise x]]", 2},
        {"($outer x)", 7},
        {"($three)", 3}};
    for (const auto& [formula, value] : cases) {
        File file;
        file.parameter("x", 2).parameter("y").rule("y", formula);
        file.parameter("huge").initial("huge", "!infinity").function("three", "3");
        file.function("outer", "[bvar y] (plus ($inner y 3) 1)");
        file.function("inner", "[bvar x] [bvar t] (times x t)");
        EXPECT_THAT(valuesAt(1, file.xml(), {"y"}), are({value})) << formula;
    }
}

TEST(SbmlMeaning, NumbersAreReadExactly) {
    EXPECT_TRUE(rc::check([](int digits) {
        const int power = *rc::gen::inRange(-200, 200);
        File file;
        std::string formula = math("1");
        formula.replace(formula.find("<cn>"), 10,
                        fmt::format("<cn type='e-notation'>{}.5<sep/>{}</cn>", digits, power));
        file.parameter("k").add("InitialAssignments", "<initialAssignment symbol='k'>" + formula +
                                                          "</initialAssignment>");
        RC_ASSERT(modelOf(file.xml()).parameters.at(0).value ==
                  std::stod(fmt::format("{}.5e{}", digits, power)));
    }));
}

TEST(SbmlMeaning, IdsThatAreWordsOfModelTextKeepTheirNames) {
    for (const std::string id :
         {"t",     "time", "e",           "pi", "in",  "and", "or",    "not",  "when",  "if",
          "exp",   "ln",   "sqrt",        "dt", "dx",  "d",   "d2x",   "stop", "exact", "preset",
          "title", "plot", "nonnegative", "_",  "x_0", "x_n", "clock", "min"}) {
        const std::string one = "(times (exp 0) (ln !exponentiale) (root 1) (cos (times 2 !pi)))";
        File constant;
        constant.parameter(id, 3).parameter("x").rate("x",
                                                      fmt::format("(times {} @time {})", id, one));
        constant.parameter("y").rule("y", fmt::format("(minus (divide {0} {0}) {0})", id));
        EXPECT_THAT(valuesAt(2, constant.xml(), {id, "x", "y"}), are({3, 6, -2})) << id;
        File variable;
        variable.parameter(id, 1).rate(id, one).event("(gt " + id + " 2.5)", {{id, "0"}});
        variable.parameter("first").initial("first", id);
        EXPECT_THAT(valuesAt(2, variable.xml(), {id, "first"}), are({0.5, 1})) << id;
    }
    File quotient;
    quotient.parameter("x").parameter("dx", 6).parameter("dt", 2).rate("x", "(divide dx dt)");
    EXPECT_THAT(valuesAt(1, quotient.xml(), {"x"}), are({3}));
}

TEST(SbmlMeaning, AnIdThatHidesANeededFunctionIsRenamedWithANotice) {
    File file;
    file.parameter("abs", -2).parameter("x").rate("x", "(abs abs)");
    EXPECT_THAT(importSbml(file.xml(), "m.xml").notices,
                testing::ElementsAre(HasSubstr("m.xml:4: parameter 'abs': abs is renamed abs_")));
    EXPECT_THAT(valuesAt(1, file.xml(), {"x", "abs_"}), are({2, -2}));
}

TEST(SbmlEvents, ATriggerFiresAtTheStartOnlyIfItWasFalseBefore) {
    for (const std::string trigger : {"(geq @time 0)", "!true", "3", "(lt x 5)", "($below x)"}) {
        for (const bool fires : {false, true}) {
            File file;
            file.function("below", "[bvar a] (lt a 5)").parameter("x", 1).rate("x", "1");
            file.event(trigger, {{"x", "2"}}, fires ? "initialValue" : "");
            EXPECT_THAT(valuesAt(0, file.xml(), {"x"}), are({fires ? 2.0 : 1})) << trigger;
            EXPECT_THAT(valuesAt(1, file.xml(), {"x"}), are({fires ? 3.0 : 2})) << trigger;
        }
    }
}

TEST(SbmlEvents, EveryFormOfTriggerIsLocated) {
    for (const auto& [trigger, time] : std::map<std::string, double>{
             {"(gt @time 0)", 0},
             {"x", 0},
             {"(eq x 0.3)", 0.3},
             {"($same x 0.3)", 0.3},
             {"late", 0.6},
             {"(xor (gt x 0.2) (gt x 0.4))", 0.2},
             {"(lt 0.7 x 0.8)", 0.7},
             {"(floor (times 2 x))", 0.5},
             {"[piecewise [piece !true (gt x 0.9)] [otherwise !false]]", 0.9}}) {
        File file;
        file.function("same", "[bvar a] [bvar b] (eq a b)").parameter("x").rate("x", "1");
        file.parameter("late").rule("late", "(gt x 0.6)");
        file.parameter("fired", -1).event(trigger, {{"fired", "@time"}});
        EXPECT_THAT(valuesAt(0.95, file.xml(), {"fired"}), are({time})) << trigger;
    }
}

TEST(SbmlEvents, SimultaneousEventsFollowTheirFlags) {
    const auto twice = [](const std::string& trigger, const std::string& unset) {
        File file;
        file.parameter("n").parameter("seen").event("(gt n 0)", {{"seen", "(plus seen 1)"}});
        file.event(trigger, {{"n", "(plus n 1)"}}, unset)
            .event(trigger, {{"n", "(plus n 1)"}}, unset);
        return valuesAt(1, file.xml(), {"n", "seen"});
    };
    const std::string once = "(and (gt @time 0.5) (lt n 1))";
    EXPECT_THAT(twice(once, ""), are({1, 1}));
    EXPECT_THAT(twice(once, "useValuesFromTriggerTime"), are({2, 1}));
    EXPECT_THAT(twice(once, "useValuesFromTriggerTime persistent"), are({1, 1}));
    EXPECT_THAT(twice("(gt @time 0.5)", "useValuesFromTriggerTime persistent"), are({2, 1}));
}

TEST(SbmlEvents, ResizingACompartmentConservesAmounts) {
    for (const bool byRule : {false, true}) {
        File file;
        file.compartment("C", 2).parameter("size", 2).species("A", "initialConcentration='4'");
        file.species("B", "initialConcentration='4'").rate("B", "0");
        file.species("D", "initialConcentration='4'");
        if (byRule) {
            file.rule("C", "size");
        }
        file.event("(gt @time 0.5)", {{byRule ? "size" : "C", "8"}, {"D", "2"}});
        EXPECT_THAT(valuesAt(1, file.xml(), {"C", "A", "B", "D"}), are({8, 1, 1, 0.5}));
    }
}

}  // namespace
}  // namespace meander::sbml_files

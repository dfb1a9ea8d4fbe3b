#include <rapidcheck.h>

#include <filesystem>
#include <fstream>
#include <locale>

#include "core/io/sbml/sbml_files.h"
#include "core/model/language/parsing.h"

namespace meander::sbml_files {
namespace {

using parsing::repeated;
using testing::ElementsAre;
using testing::HasSubstr;

File decay() {
    File file;
    file.compartment("C", 1).parameter("k", 0.5).species("A", "initialConcentration='1.5'");
    return file.reaction("R", reference("A"), "", "(times 0.25 k A)");
}

std::string replaced(std::string text, const std::string& old, const std::string& with) {
    return text.replace(text.find(old), old.size(), with);
}

std::string textOf(const std::string& xml) {
    return importSbml(xml, "m.xml").text;
}

void expectRefusal(const std::string& xml, const std::string& words) {
    EXPECT_THAT([&] { textOf(xml); }, isRefused(words));
}

TEST(SbmlReading, TheTextIsLaidOutWithLabelsAndUnits) {
    File file = decay();
    file.attributes = "name='Decay #1' substanceUnits='mmol' volumeUnits='litre' timeUnits='hour'";
    for (const auto& [id, unit] : Settings{{"mmol", "kind='mole' scale='-3' multiplier='1'"},
                                           {"hour", "kind='second' scale='0' multiplier='3600'"}}) {
        file.add("UnitDefinitions",
                 fmt::format("<unitDefinition id='{}'>{}</unitDefinition>", id,
                             listOf("Units", "<unit exponent='1' " + unit + "/>")));
    }
    std::string xml = replaced(file.xml(), "id='A'", "id='A' name='A&#10;x = 1 [drug]'");
    xml = replaced(xml, "id='C'", "id='C' spatialDimensions='3'");
    xml = replaced(xml, "<listOfCompartments>",
                   "<notes><p xmlns='http://www.w3.org/1999/xhtml'>It <b>fall</b>s\n &amp; "
                   "fades.</p></notes><listOfCompartments>");
    EXPECT_EQ(textOf(xml), R"(title: Decay 1
about: It falls & fades.
time unit: h

# Rates of change
A' = -R/C                         # A x = 1 [drug] [mmol/L]

# Reactions
R = 0.25*k*A                      # A → ∅

# Parameters
k = 0.5

# Compartments
C = 1                             # [L]

# Start values
A(0) = 1.5

)");
}

TEST(SbmlReading, WhatIsNotSupportedIsRefusedByNameAndPlace) {
    const Settings reset{{"k", "1"}};
    expectRefusal(decay().event("!true", reset, "", "<delay>" + math("1") + "</delay>").xml(),
                  "m.xml:7: event 'E1': events with a delay are not supported");
    expectRefusal(decay().event("!true", reset, "", "<priority>" + math("1") + "</priority>").xml(),
                  "event 'E1': events with a priority");
    expectRefusal(decay().rule("k", "(@delay A 1)").xml(),
                  "m.xml:15: assignment rule for 'k': the delay function");
    expectRefusal(decay().add("Rules", "<algebraicRule>" + math("k") + "</algebraicRule>").xml(),
                  "m.xml:15: algebraic rule: algebraic rules are not supported");
    const std::string older =
        replaced(replaced(decay().xml(), "version2", "version1"), "version='2'", "version='1'");
    expectRefusal(replaced(older, "id='R'", "id='R' fast='true'"), "reaction 'R': fast reactions");
    expectRefusal("<sbml xmlns='http://www.sbml.org/sbml/level1' level='1' version='2'/>",
                  "Level 1");
}

TEST(SbmlReading, OnlyAPackageThatChangesTheMeaningIsRefused) {
    const auto with = [](const std::string& name, bool required) {
        return replaced(
            decay().xml(), "level='3'",
            fmt::format("xmlns:p='http://www.sbml.org/sbml/level3/version1/{}/version1' "
                        "p:required='{}' level='3'",
                        name, required));
    };
    expectRefusal(with("comp", true), "m.xml:1: package 'comp': models made of submodels");
    expectRefusal(with("qual", true), "package 'qual': the model requires it");
    expectRefusal(with("spatial", true), "package 'spatial': the model requires it");
    EXPECT_THAT(importSbml(with("layout", false), "m.xml").notices, ElementsAre());
    EXPECT_THAT(importSbml(with("unheard", false), "m.xml").notices,
                ElementsAre(HasSubstr("package 'unheard': passed over")));
}

TEST(SbmlReading, WhatIsMissingOrUncheckedGetsANotice) {
    File file = decay();
    file.add("Constraints", "<constraint>" + math("(gt A 0)") + "</constraint>");
    file.add("Parameters", "<parameter id='bare' constant='true'/>");
    file.add("Parameters", "<parameter id='huge' value='INF' constant='true'/>");
    file.add("Reactions", "<reaction id='Q' reversible='true'/>");
    file.add("Rules", "<rateRule variable='k'/>");
    EXPECT_THAT(importSbml(file.xml(), "m.xml").notices,
                ElementsAre(HasSubstr("reaction 'Q': it has no kinetic law"),
                            HasSubstr("m.xml:7: constraint: constraints are not checked"),
                            HasSubstr("gives bare no value, so 0 is taken"),
                            HasSubstr("parameter 'huge': it is infinite or undefined")));
    EXPECT_THAT(valuesAt(1, file.xml(), {"k", "Q"}), are({0.5, 0}));
}

TEST(SbmlReading, AnInvalidModelGetsItsCause) {
    expectRefusal(decay().rule("k", "w").xml(), "rule for 'k': 'w' is not the id of anything");
    expectRefusal(decay().rule("k", "($f 1)").xml(), "the function 'f' is not defined");
    expectRefusal(decay().rule("k", "(sin 1 2)").xml(), "sin takes 1 operand, not 2");
    expectRefusal(decay().rule("k", "R").xml(), "reaction 'R': circular definition");
    expectRefusal(decay().rule("k", "1").rate("k", "1").xml(), "already set by an assignment rule");
    expectRefusal(decay().rate("A", "1").xml(), "can react only as a boundary species");
    expectRefusal(decay().parameter("A").xml(), "species 'A': something else has the same id");
    expectRefusal(decay().function("f", "[bvar x] k").xml(), "'k' is not one of its arguments");
    expectRefusal(decay().function("f", "[bvar x] ($f x)").xml(), "m.xml:7: function 'f': ");
    expectRefusal(decay().reaction("Q", reference("B"), "", "1").xml(), "there is no species 'B'");
    expectRefusal(replaced(decay().xml(), "0.5", "0,5"), "m.xml:7: this is not valid SBML");
    expectRefusal(replaced(decay().xml(), "0.25", "0,25"), "m.xml:12: '0,25' is not a number");
    expectRefusal(replaced(decay().xml(), "</model>", ""), "this is not valid XML");
    expectRefusal(replaced(decay().xml(), "<cn>", "<cn type='integer'>"), "not a whole number");
    expectRefusal(replaced(decay().xml(), "<cn>", "<cn base='16'>"), "another base");
    expectRefusal(decay().rule("k", "(root 8 [degree 3])").xml(), "<degree> must come after");
    expectRefusal(decay().rule("k", "(plus 1 !unheard)").xml(), "m.xml:15: this is not valid SBML");
    expectRefusal("", "m.xml: this is not SBML");
    expectRefusal("<svg/>", "it begins with <svg>");
    expectRefusal("PK\x03\x04", "unpack");
}

TEST(SbmlReading, ADamagedFileIsRefusedOrGivesAModel) {
    const std::string xml =
        decay()
            .function("f", "[bvar x] [piecewise [piece x (gt x 1)] [otherwise 0]]")
            .event("(lt ($f A) 1)", {{"C", "2"}})
            .xml();
    EXPECT_TRUE(rc::check([&] {
        const auto at = *rc::gen::resize(100, rc::gen::inRange<std::size_t>(0, xml.size()));
        std::string damaged = xml;
        damaged.erase(at, *rc::gen::inRange<std::size_t>(1, 60));
        try {
            RC_ASSERT(parseModel(textOf(damaged)).model.has_value());
        } catch (const InputError& error) {
            RC_ASSERT(std::string(error.what()).starts_with("m.xml"));
        }
    }));
}

TEST(SbmlReading, NoEntityIsExpandedAndNoOtherFileIsRead) {
    const auto other = std::filesystem::path(testing::TempDir()) / "meander-sbml-entity.txt";
    std::ofstream(other) << "k";
    const std::string body = replaced(decay().xml(), "<ci>k", "<ci>&x;");
    for (const std::string& type : {fmt::format("[<!ENTITY x SYSTEM '{}'>]", other.string()),
                                    fmt::format("SYSTEM '{}'", other.string()),
                                    std::string("[<!ENTITY y '1'><!ENTITY x '&y;&y;'>]")}) {
        expectRefusal(fmt::format("<!-- -->\n<!DOCTYPE sbml {}>{}", type, body),
                      "m.xml:2: SBML has no DOCTYPE");
    }
    expectRefusal(body, "not valid XML");
    std::filesystem::remove(other);
}

TEST(SbmlReading, EachLimitIsNamed) {
    const auto ruled = [](const std::string& formula) { return decay().rule("k", formula).xml(); };
    expectRefusal(ruled(repeated("(sin ", 20'000) + "1" + repeated(")", 20'000)), "limit of 400");
    expectRefusal(ruled(repeated("(sin ", 300) + "1" + repeated(")", 300)), "limit of 200");
    expectRefusal(ruled("(plus" + repeated(" A", 5'000) + ")"), "limit of 4,000 terms");
    EXPECT_THAT(valuesAt(0, ruled("(plus" + repeated(" C", 3'900) + ")"), {"k"}), are({3'900}));
    const std::string pieces = "[piecewise" + repeated(" [piece 1 A]", 19) + " [otherwise ";
    expectRefusal(ruled(repeated(pieces, 150) + "1" + repeated("]]", 150)), "limit of 200 pieces");
    expectRefusal("<sbml>" + repeated("<a/>", 300'000), "limit of 300,000 elements");
    expectRefusal(repeated(std::string(1'000'000, ' '), 51), "limit of 50 MB");
    expectRefusal(decay().parameter(std::string(1'100'000, 'p')).xml(), "limit of 1 MB");
    File many;
    for (int i = 0; i <= 2'000; ++i) {
        many.parameter(fmt::format("x{}", i)).rate(fmt::format("x{}", i), "1");
    }
    expectRefusal(many.xml(), "2001 variables, more than the limit of 2,000");
}

TEST(SbmlReading, EncodingsAnnotationsAndLineEndsChangeNothing) {
    const auto titled = [](const std::string& title) {
        return replaced(decay().xml(), "<model ", "<model name='" + title + "'");
    };
    const std::string latin = titled("caf\xE9");
    std::string wide = "\xFF\xFE";
    for (const char letter : "<?xml version='1.0' encoding='UTF-16'?>" + latin) {
        wide += {letter, '\0'};
    }
    std::string returns = titled("café");
    std::ranges::replace(returns, '\n', '\r');
    const std::string annotated =
        replaced(titled("café"), "<listOf",
                 "<annotation a='>'><!-- </annotation> --><![CDATA[<!DOCTYPE]]>" +
                     repeated("<a>", 1'000) + repeated("</a>", 1'000) + "</annotation><listOf");
    for (const std::string& xml :
         {"\xEF\xBB\xBF\n<?xml version='1.0'?>" + titled("café"), wide, returns,
          "<?xml version='1.0' encoding='ISO-8859-1'?>" + latin, annotated}) {
        EXPECT_EQ(textOf(xml), textOf(titled("café")));
    }
    EXPECT_EQ(modelOf(wide).title, "café");
}

TEST(SbmlReading, ADecimalCommaInTheLocaleChangesNothing) {
    struct Comma : std::numpunct<char> {
        [[nodiscard]] char do_decimal_point() const override { return ','; }
    };
    const std::string expected = textOf(decay().xml());
    const std::locale comma(std::locale::classic(), new Comma);
    const std::locale before = std::locale::global(comma);
    EXPECT_EQ(textOf(decay().xml()), expected);
    EXPECT_TRUE(std::locale::global(before) == comma);
}

TEST(SbmlReading, AFunctionThatStandsForARandomDrawGetsANotice) {
    const std::string annotated =
        replaced(decay().function("draw", "[bvar m] m").xml(), "<functionDefinition id='draw'>",
                 "<functionDefinition id='draw'><annotation><distribution "
                 "xmlns='http://sbml.org/annotations/distribution' definition='normal'/>"
                 "</annotation>");
    EXPECT_THAT(importSbml(annotated, "m.xml").notices,
                testing::Contains(testing::HasSubstr("random draw")));
}

}  // namespace
}  // namespace meander::sbml_files

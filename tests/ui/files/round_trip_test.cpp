#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <bit>
#include <cmath>

#include "document/dataset.h"
#include "document/file/document_file.h"
#include "document/file/saved_work.h"
#include "document/pin.h"
#include "meander/catalogue.h"

namespace meander::ui {
namespace {

template <typename List>
auto anyOf(const List& list) {
    return list[*rc::gen::inRange<std::size_t>(0, list.size())];
}

bool toss() {
    return *rc::gen::arbitrary<bool>();
}

/// Any finite double, of any size.
double anyNumber() {
    const auto value =
        std::bit_cast<double>(*rc::gen::resize(100, rc::gen::arbitrary<std::uint64_t>()));
    return std::isfinite(value) && toss() ? value : *rc::gen::arbitrary<double>();
}

double anyPositive() {
    return std::clamp(std::abs(anyNumber()), 1e-300, 1e300);
}

Range anyRange() {
    return {-anyPositive(), anyPositive()};
}

std::string anyText() {
    std::string text;
    for (int i = *rc::gen::inRange(0, 6); i > 0; --i) {
        text +=
            anyOf(std::array{"a", "\"", "\\", "\t", "\x01", "β", "𝑥", " ", "<b>", "=1+1", "{["});
    }
    return text;
}

template <typename Make>
auto maybe(Make make) {
    return toss() ? std::optional(make()) : std::nullopt;
}

void chooseValues(Setup& setup) {
    const Model& model = setup.model();
    if (!model.presets.empty() && toss()) {
        applyPreset(setup, anyOf(model.presets));
    }
    for (const Parameter& parameter : model.parameters) {
        if (toss()) {
            setup.values[parameter.name] = anyNumber();
            setup.sliderRanges[parameter.name] = anyRange();
        }
    }
    const std::string variable = anyOf(model.variables).name;
    setup.regions[variable] = anyRange();
    setup.furtherStarts.push_back({{variable, anyNumber()}});
    setup.chosenSpan = maybe(anyRange);
    setup.method = anyOf(allMethods());
    setup.comparison = maybe([] { return anyOf(allMethods()); });
    setup.chosenStep = maybe(anyPositive);
    setup.relativeTolerance = maybe(anyPositive);
    setup.absoluteTolerance = maybe(anyPositive);
    setup.chosenStopAtZero = maybe(toss);
}

void chooseLooks(Setup& setup) {
    const auto anyChoice = [] {
        return VariationChoice{anyText(), anyText(), anyText(),
                               static_cast<VariationChoice::Measure>(*rc::gen::inRange(0, 3))};
    };
    setup.shown[anyText()] = toss();
    setup.chosenAxes = maybe([] { return std::array{anyText() + "1", anyText() + "2"}; });
    setup.logarithmicValues = toss();
    setup.chosenLogarithmicTime = maybe(toss);
    setup.level = maybe(anyNumber);
    setup.rowSpacing = maybe(anyPositive);
    setup.scaledAway = maybe([] { return std::vector<std::string>(toss() ? 1 : 0, anyText()); });
    setup.sweep = anyChoice();
    setup.bifurcation = anyChoice();
}

OpenModel anyModel() {
    OpenModel model = freshModel({}, QString::fromUtf8(anyOf(builtInModels()).text));
    Setup setup = *model.snapshot;
    for (int pins = *rc::gen::inRange(0, 3); pins > 0; --pins) {
        chooseValues(setup);
        const Trace trace{setup.problem(), setup.solver(), nullptr};
        setup.pins.push_back(std::make_shared<const Pin>(setup.source->text, trace));
        adoptSource(setup, readSource(setup.source->text + (toss() ? "\n# \"more\"\t\\" : "")));
    }
    chooseValues(setup);
    chooseLooks(setup);
    if (toss()) {
        const DataTable table{{{anyText(), {}, {0, 1, 2}, {}, {anyText()}},
                               {anyText(), {}, {anyNumber(), std::nan(""), anyNumber()}}},
                              3};
        const DataMatch match{0, {{anyOf(setup.model().variables).name, 1}}};
        setup.data = std::make_shared<const Dataset>(
            anyText(),
            matchData(setup.model(), setup.span(), std::make_shared<const DataTable>(table), match),
            std::vector<FreeValue>{{anyText(), maybe(anyNumber), maybe(anyNumber)}}, toss());
    }
    if (toss()) {
        adoptSource(setup, readSource("x' = (" + anyText()));
    }
    model.snapshot = std::make_shared<const Setup>(setup);
    model.frames["time"].view = {anyRange(), anyRange(), toss()};
    model.panels = QStringList{"phase", "table"};
    return model;
}

/// An undefined start value is not equal to itself.
bool sameBits(const std::vector<double>& one, const std::vector<double>& other) {
    return std::ranges::equal(one, other, [](double a, double b) {
        return (std::isnan(a) && std::isnan(b)) || (a == b && std::signbit(a) == std::signbit(b));
    });
}

void assertSamePin(const Pin& before, const Pin& after) {
    const Conditions& old = before.trace.problem.conditions;
    const Conditions& now = after.trace.problem.conditions;
    RC_ASSERT(before.text == after.text);
    RC_ASSERT(before.trace.options == after.trace.options);
    RC_ASSERT(sameBits(old.parameters, now.parameters) && sameBits(old.start, now.start));
    RC_ASSERT(old.span == now.span && old.nonnegative == now.nonnegative);
}

void assertSameData(const Dataset& before, const Dataset& after) {
    RC_ASSERT(before.name == after.name && before.free == after.free);
    RC_ASSERT(before.logarithmic == after.logarithmic);
    RC_ASSERT(before.matched->match == after.matched->match);
    const Observations::Series& old = before.matched->observations.series.at(0);
    const Observations::Series& now = after.matched->observations.series.at(0);
    RC_ASSERT(sameBits(old.times, now.times) && sameBits(old.values, now.values));
}

TEST(RoundTrip, SavingAndOpeningGivesTheSameDocument) {
    EXPECT_TRUE(rc::check([] {
        const OpenModel model = anyModel();
        const std::string text = documentText(workOf(model));
        const Work work = parseDocument(text);
        const OpenModel opened = modelOf(setupOf(work), work);
        const auto& before = *model.snapshot;
        const auto& after = *opened.snapshot;
        RC_ASSERT(static_cast<const Settings&>(before) == after);
        RC_ASSERT(before.source->text == after.source->text);
        RC_ASSERT(before.source->goodText == after.source->goodText);
        RC_ASSERT(model.frames.at("time").view == opened.frames.at("time").view);
        RC_ASSERT(model.panels == opened.panels);
        RC_ASSERT(before.pins.size() == after.pins.size());
        for (std::size_t i = 0; i < before.pins.size(); ++i) {
            assertSamePin(*before.pins[i], *after.pins[i]);
        }
        RC_ASSERT(!before.data == !after.data);
        if (before.data) {
            assertSameData(*before.data, *after.data);
        }
        RC_ASSERT(documentText(workOf(opened)) == text);
    }));
}

}  // namespace
}  // namespace meander::ui

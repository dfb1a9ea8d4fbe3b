#pragma once

#include <concepts>
#include <ranges>
#include <string_view>
#include <type_traits>

#include "document/file/work.h"

// The keys of a document, each named once for both reading and writing.
// `key(name, member)` may be left out of a file, and `key.needed(name, member)` may not.
namespace meander::inline document {

/// Text that is stored a line at a time, so that it can be read and compared.
template <typename Text>
struct Lines {
    Text& text;
};
template <typename Text>
Lines(Text&) -> Lines<Text>;

/// Writing sees a part as constant, and reading does not.
template <typename Part, typename Plain>
concept Is = std::same_as<std::remove_const_t<Part>, Plain>;

void listKeys(auto& key, Is<VariationChoice> auto& choice) {
    key("vary", choice.first);
    key("and", choice.second);
    key("show", choice.shown);
    key("measure", choice.measure);
}

void listKeys(auto& key, Is<FirstLook> auto& look) {
    key("until", look.until);
    key("shows", look.behaviour);
    key("axes", look.axes);
    key("curves", look.curves);
    key("vary", look.varied);
    key("show", look.shown);
    key("slider_ranges", look.sliderRanges);
    key("trajectories", look.furtherStarts);
}

void listKeys(auto& key, Is<FigureStyle::OfAxis> auto& axis) {
    key("title", axis.title);
    key("limits", axis.limits);
}

void listKeys(auto& key, Is<FigureStyle::OfCurve> auto& curve) {
    key("name", curve.name);
    key("colour", curve.colour);
    key("line", curve.line);
}

void listKeys(auto& key, Is<FigureStyle::Note> auto& note) {
    key.needed("text", note.text);
    key.needed("x", note.x);
    key.needed("y", note.y);
}

void listKeys(auto& key, Is<FigureStyle> auto& figure) {
    key("title", figure.title);
    key("axes", figure.axes);
    key("curves", figure.curves);
    key("notes", figure.notes);
}

void listKeys(auto& key, Is<InputTable> auto& table) {
    key.needed("times", table.times);
    key.needed("values", table.values);
}

void listKeys(auto& key, Is<SavedPin> auto& pin) {
    key("model", Lines{pin.model});
    key("values", pin.values);
    key.needed("span", pin.span);
    key("start_time", pin.startTime);
    key("nonnegative", pin.nonnegative);
    key("method", pin.method);
    key("dt", pin.dt);
    key("rtol", pin.relativeTolerance);
    key("atol", pin.absoluteTolerance);
    key("inputs", pin.inputs);
}

void listKeys(auto& key, Is<DataColumn> auto& column) {
    key.needed("name", column.name);
    key.needed("kind", column.kind);
    key("fault", column.fault);
    key("first_cells", column.firstCells);
    key("levels", column.levels);
    key("labels", column.labels);
    key("values", column.values);
    key("below", column.below);
    key("above", column.above);
    key("codes", column.codes);
}

void listKeys(auto& key, Is<DataTable> auto& table) {
    key.needed("rows", table.rows);
    key("notes", table.notes);
    key("lines", table.lines);
    key.needed("columns", table.columns);
}

void listKeys(auto& key, Is<FreeValue> auto& value) {
    key.needed("name", value.name);
    key("low", value.low);
    key("high", value.high);
    key("separate", value.separate);
}

void listKeys(auto& key, Is<Estimate> auto& estimate) {
    key.needed("name", estimate.name);
    key.needed("value", estimate.value);
    key("standard_error", estimate.standardError);
    key("interval", estimate.interval);
}

void listKeys(auto& key, Is<ConfidenceBand> auto& band) {
    key("times", band.times);
    key("low", band.low);
    key("high", band.high);
}

void listKeys(auto& key, Is<Profile> auto& profile) {
    key.needed("name", profile.name);
    key("values", profile.values);
    key("deviances", profile.deviances);
    key("low", profile.low);
    key("high", profile.high);
}

void listKeys(auto& key, Is<DataMatch> auto& match) {
    key.needed("time_column", match.timeColumn);
    key("columns", match.columns);
    key("replicates", match.replicates);
    key("group_column", match.groupColumn);
    key("replicates_are_groups", match.replicatesAreGroups);
    key("origin", match.origin);
    key("plain_times", match.plainTimes);
}

void listKeys(auto& key, Is<KeptFit> auto& kept) {
    key.needed("name", kept.name);
    key.needed("model", Lines{kept.model});
    key("values", kept.values);
    key("free", kept.free);
    key("logarithmic", kept.logarithmic);
    key.needed("aic", kept.aic);
    key.needed("basis", kept.basis);
    key("group_values", kept.groupValues);
    listKeys(key, kept.match);
}

void listKeys(auto& key, Is<Fit> auto& fit) {
    key.needed("estimates", fit.estimates);
    key("correlations", fit.correlations);
    key.needed("identifiable", fit.identifiable);
    key("remark", fit.remark);
    key.needed("rss", fit.misfit.rss);
    key("bands", fit.bands);
    key("alternatives", fit.alternatives);
    key("log_likelihood", fit.misfit.logLikelihood);
    key("aic", fit.aic);
    key("basis", fit.basis);
    key("predictions", fit.predictions);
    key("derived", fit.derived);
    key("profiles", fit.profiles);
    key("profile_level", fit.profileLevel);
}

void listKeys(auto& key, Is<SavedData> auto& data) {
    key("name", data.name);
    listKeys(key, data.match);
    key.needed("placed_in", data.placedIn);
    key("free", data.free);
    key("logarithmic", data.logarithmic);
    key("profile", data.profile);
    key("group_values", data.groupValues);
    key("fit", data.fit);
    key("kept_fits", data.kept);
    key.needed("table", data.table);
}

void listKeys(auto& key, Is<SavedView> auto& view) {
    key.needed("x", view.x);
    key.needed("y", view.y);
    key("placed", view.placedByUser);
}

void listKeys(auto& key, Is<Origin> auto& origin) {
    key.needed("name", origin.name);
    key("file", origin.file);
    key("stamp", origin.stamp);
}

void listKeys(auto& key, Is<Work> auto& work) {
    auto& settings = work.settings;
    key.needed("model", Lines{work.model});
    key("draft", Lines{work.draft});
    key("preset", settings.preset);
    key("values", settings.values);
    key("slider_ranges", settings.sliderRanges);
    key("regions", settings.regions);
    key("trajectories", settings.furtherStarts);
    key("span", settings.chosenSpan);
    key("start_time", settings.chosenStartTime);
    key.needed("method", settings.method);
    key("compare", settings.comparison);
    key("dt", settings.chosenStep);
    key("rtol", settings.relativeTolerance);
    key("atol", settings.absoluteTolerance);
    key("study_steps", settings.studySteps);
    key("stop_at_zero", settings.chosenStopAtZero);
    key("shown", settings.shown);
    key("axes", settings.chosenAxes);
    key("log_values", settings.logarithmicValues);
    key("log_time", settings.chosenLogarithmicTime);
    key("level", settings.level);
    key("row_spacing", settings.rowSpacing);
    key("scaled_away", settings.scaledAway);
    key("sweep", settings.sweep);
    key("bifurcation", settings.bifurcation);
    key("first_look", settings.look);
    key("figures", settings.figures);
    key("panels", work.panels);
    key("views", work.views);
    key("pins", work.pins);
    key("data", work.data);
    key("recovers", work.origin);
}

// The words for each enumeration, in its order.
constexpr std::array<std::string_view, 3> wordsFor(VariationChoice::Measure /*any*/) {
    return {"final", "least", "greatest"};
}
constexpr std::array<std::string_view, 3> wordsFor(FirstLook::Behaviour /*any*/) {
    return {"settling", "oscillation", "growth"};
}
constexpr std::array<std::string_view, 4> wordsFor(FigureStyle::OfCurve::Line /*any*/) {
    return {"solid", "dashed", "dotted", "dash-dot"};
}
constexpr std::array<std::string_view, 4> wordsFor(DataColumn::Kind /*any*/) {
    return {"numbers", "dates", "text", "clock"};
}

template <typename Value>
concept OptionalPart = requires(Value value) {
    value.has_value();
};
template <typename Value>
concept PartsByName = requires {
    typename Value::mapped_type;
};
template <typename Value>
concept PartList = std::ranges::range<Value> && !PartsByName<Value> && !Is<Value, std::string>;

}  // namespace meander::inline document

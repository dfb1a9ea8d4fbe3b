#include "document/file/check_work.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "meander/language.h"

namespace meander::inline document {
namespace {

void need(bool holds, std::string_view key, std::string_view kind) {
    if (!holds) {
        refuseDamaged(fmt::format("'{}' should {}", key, kind));
    }
}

void checkRange(Range range, std::string_view key) {
    need(range.low < range.high && std::isfinite(range.width()), key,
         "run from a lesser number to a greater one");
}

void checkPositive(std::optional<double> value, std::string_view key) {
    need(!value || (*value > 0 && std::isfinite(*value)), key, "be greater than zero");
}

void checkFinite(std::optional<double> value, std::string_view key) {
    need(!value || std::isfinite(*value), key, "be a finite number");
}

Model modelFrom(const std::string& text, std::string_view key) {
    ParsedModel parsed = parseModel(text);
    for (const Diagnostic& diagnostic : parsed.diagnostics) {
        if (diagnostic.severity == Diagnostic::Severity::Error) {
            refuseDamaged(fmt::format("line {} of '{}' has a mistake: {}", diagnostic.place.line,
                                      key, diagnostic.message));
        }
    }
    return std::move(parsed.model).value();
}

/// Takes time in proportion to the model, so the names of a long list are checked together.
void checkNames(const Model& model, const Assignments& values, std::string_view key) {
    try {
        static_cast<void>(model.conditions(values));
    } catch (const InputError& error) {
        refuseDamaged(fmt::format("in '{}', {}", key, error.what()));
    }
}

void checkValues(const Assignments& values, std::string_view key) {
    for (const auto& [name, value] : values) {
        checkFinite(value, fmt::format("{}.{}", key, name));
    }
}

/// What Settings and FirstLook have in common.
void checkChoices(const Model& model, const std::vector<Assignments>& starts,
                  const Ranges& sliderRanges,
                  const std::optional<std::array<std::string, 2>>& axes) {
    Assignments started;
    for (const Assignments& start : starts) {
        checkValues(start, "trajectories");
        started.insert(start.begin(), start.end());
    }
    checkNames(model, started, "trajectories");
    for (const auto& [name, range] : sliderRanges) {
        checkRange(range, "slider_ranges." + name);
    }
    if (axes) {
        const auto across = model.variableIndex((*axes)[0]);
        need(!across || across != model.variableIndex((*axes)[1]), "axes", "name two variables");
    }
}

void checkFigure(const FigureStyle& figure) {
    for (const auto& [side, axis] : figure.axes) {
        checkRange(axis.limits.value_or(Range{0, 1}), "figures.axes.limits");
    }
    for (const FigureStyle::Note& note : figure.notes) {
        checkFinite(note.x + note.y, "figures.notes");
    }
}

void checkSettings(const Model& model, const Settings& settings) {
    checkNames(model, settings.values, "values");
    checkValues(settings.values, "values");
    checkChoices(model, settings.furtherStarts, settings.sliderRanges, settings.chosenAxes);
    checkChoices(model, settings.look.furtherStarts, settings.look.sliderRanges,
                 settings.look.axes);
    checkRange({model.span.low, settings.look.until.value_or(model.span.high)}, "first_look.until");
    for (const auto& [chart, figure] : settings.figures) {
        checkFigure(figure);
    }
    for (const auto& [name, range] : settings.regions) {
        checkRange(range, "regions." + name);
    }
    checkRange(settings.chosenSpan.value_or(Range{0, 1}), "span");
    checkFinite(settings.chosenStartTime, "start_time");
    checkPositive(settings.chosenStep, "dt");
    checkPositive(settings.relativeTolerance, "rtol");
    checkPositive(settings.absoluteTolerance, "atol");
    for (const double step : settings.studySteps) {
        checkPositive(step, "study_steps");
    }
    checkFinite(settings.level, "level");
    checkPositive(settings.rowSpacing, "row_spacing");
}

/// Whether its numbers can be solved is for the solver to say.
void checkPin(const Model& model, const SavedPin& pin) {
    checkRange(pin.span, "pins.span");
    checkFinite(pin.startTime, "pins.start_time");
    need(!pin.nonnegative || pin.nonnegative->size() == model.variables.size(), "pins.nonnegative",
         "have an entry for each variable");
}

void checkPins(const Model& model, const std::vector<SavedPin>& pins) {
    Assignments pinned;
    for (const SavedPin& pin : pins) {
        if (pin.model) {
            const Model own = modelFrom(*pin.model, "pins.model");
            checkNames(own, pin.values, "pins");
            checkPin(own, pin);
        } else {
            pinned.insert(pin.values.begin(), pin.values.end());
            checkPin(model, pin);
        }
    }
    checkNames(model, pinned, "pins");
}

void checkFit(const Fit& fit) {
    const std::size_t count = fit.estimates.size();
    const auto isWhole = [&](const auto& list) { return list.size() == count; };
    need(fit.correlations.empty() ||
             (isWhole(fit.correlations) && std::ranges::all_of(fit.correlations, isWhole)),
         "data.fit.correlations", "have a row and a column for each estimate");
    for (const auto* bands : {&fit.bands, &fit.predictions}) {
        for (const ConfidenceBand& band : *bands) {
            need(band.low.size() == band.times.size() && band.high.size() == band.times.size(),
                 bands == &fit.bands ? "data.fit.bands" : "data.fit.predictions",
                 "have a low and a high value for each time");
        }
    }
    for (const Profile& profile : fit.profiles) {
        need(!profile.values.empty() && profile.deviances.size() == profile.values.size(),
             "data.fit.profiles", "have a deviance for each value");
    }
}

void checkMatch(const DataMatch& match, const std::vector<DataColumn>& columns) {
    need(match.timeColumn < columns.size(), "data.time_column", "be a column of the table");
    for (const auto& [name, column] : match.columns) {
        need(column < columns.size(), "data.columns." + name, "be a column of the table");
    }
    for (const auto& [name, further] : match.replicates) {
        need(further.empty() || std::ranges::max(further) < columns.size(),
             "data.replicates." + name, "be columns of the table");
    }
    need(match.groupColumn.value_or(0) < columns.size(), "data.group_column",
         "be a column of the table");
    checkFinite(match.origin, "data.origin");
}

void checkData(const SavedData& data) {
    const std::vector<DataColumn>& columns = data.table->columns;
    for (const DataColumn& column : columns) {
        need(column.values.size() == (column.kind == DataColumn::Kind::Text ? 0 : data.table->rows),
             "data.table.columns", "have a value for each row");
        for (const auto* list : {&column.values, &column.below, &column.above, &column.codes}) {
            need(list->empty() || list->size() == data.table->rows, "data.table.columns",
                 "have a value for each row");
            need(std::ranges::none_of(*list, [](double value) { return std::isinf(value); }),
                 "data.table.columns", "hold finite numbers");
        }
        need(std::ranges::none_of(column.codes,
                                  [&](double code) {
                                      return code < 0 ||
                                             code >= static_cast<double>(column.labels.size());
                                  }),
             "data.table.columns", "have a label for each code");
    }
    checkMatch(data.match, columns);
    for (const auto& [group, values] : data.groupValues) {
        checkValues(values, "data.group_values");
    }
    for (const KeptFit& kept : data.kept) {
        checkNames(modelFrom(kept.model, "data.kept_fits.model"), kept.values, "data.kept_fits");
        checkValues(kept.values, "data.kept_fits");
        checkMatch(kept.match, columns);
    }
    checkRange(data.placedIn, "data.placed_in");
    if (data.fit) {
        checkFit(*data.fit);
    }
}

}  // namespace

void refuseDamaged(std::string_view reason) {
    throw InputError(fmt::format("the document is damaged: {}", reason));
}

void checkWork(const Work& work) {
    const Model model = modelFrom(work.model, "model");
    checkSettings(model, work.settings);
    checkPins(model, work.pins);
    for (const auto& [chart, view] : work.views) {
        checkRange(view.x, "views." + chart);
        checkRange(view.y, "views." + chart);
    }
    if (work.data) {
        checkData(*work.data);
    }
}

}  // namespace meander::inline document

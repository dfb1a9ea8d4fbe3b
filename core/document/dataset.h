#pragma once

#include <memory>

#include "meander/fit.h"

namespace meander::inline document {

struct Setup;

/// A table matched to a model.
struct MatchedData {
    std::shared_ptr<const DataTable> table;
    DataMatch match;
    Range placedIn;  ///< The span when it was matched.
    Observations observations;
    std::vector<Range> extents;  ///< For each series.
    std::string trouble;         ///< Why there are no observations.
};

/// A table that does not match yet is kept all the same, so that the user can match it.
[[nodiscard]] std::shared_ptr<const MatchedData> matchData(const Model& model, Range span,
                                                           std::shared_ptr<const DataTable> table,
                                                           const DataMatch& match);

/// A fit, and the problem that it describes.
struct AppliedFit {
    Fit fit;
    System system;
    Conditions conditions;
};

/// By the name of the group.
using GroupValues = std::map<std::string, Assignments, std::less<>>;

/// A fit that is kept for comparison. Its text and values bring it back.
struct KeptFit {
    std::string name;
    std::string model;
    Assignments values;
    std::vector<FreeValue> free;
    bool logarithmic = false;
    double aic = 0;
    std::string basis;
    GroupValues groupValues;
    DataMatch match;
};

/// The user's data, and how they are to be fitted.
struct Dataset {
    std::string name;
    std::shared_ptr<const MatchedData> matched;
    std::vector<FreeValue> free;
    bool logarithmic = false;
    std::shared_ptr<const AppliedFit> applied;
    bool profile = false;
    GroupValues groupValues;  ///< As they were last fitted.
    std::vector<KeptFit> kept;
};

/// Takes on the data, ends the span with them, and frees each start value that is far from them.
void adoptData(Setup& setup, Dataset data);
/// Newly read data, with the usual choices.
[[nodiscard]] Dataset freshDataset(const Setup& setup, std::string name,
                                   std::shared_ptr<const MatchedData> matched);
/// Has each group get its own start value of a variable, if their first observations of it differ.
void separateStarts(const Model& model, Dataset& data);
/// The first whose heading speaks of new cases.
[[nodiscard]] std::optional<std::size_t> columnOfCases(const DataTable& table);
/// Gives the model the inputs that the data hold, or none if there are no data.
void supplyInputs(Setup& setup);
/// Matches the data again after the text has changed from `before`, if that matters to them.
void followText(Setup& setup, const Model& before);

/// For each group, its separate values. A slider shows the first group's, and moves them all.
[[nodiscard]] std::vector<Assignments> separateValues(const Setup& setup);
/// The curve that a series is drawn with: its variable or quantity, or else one of its own.
[[nodiscard]] std::string curveNameOf(const Model& model, const std::string& series);
/// Half as far again as the data go.
[[nodiscard]] double forecastEnd(const Setup& setup);
/// Moves the sliders to a fit, which then stands.
void adoptFit(Setup& setup, const Fit& fit);
[[nodiscard]] std::vector<FreeValue> usuallyFree(const Model& model);
/// The name and the cells of a built-in model's sample; both empty if it has none.
[[nodiscard]] std::pair<std::string, std::string> sampleTableOf(std::string_view id);

/// The last fit, for as long as the sliders are where it put them.
[[nodiscard]] const Fit* standingFit(const Setup& setup);

}  // namespace meander::inline document

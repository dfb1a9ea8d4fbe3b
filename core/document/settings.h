#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "meander/model.h"

namespace meander::inline document {

/// What a sweep or a bifurcation diagram varies and shows. An empty name leaves the choice to the
/// request.
struct VariationChoice {
    enum class Measure { Final, Least, Greatest };

    std::string first;
    std::string second;  ///< Empty if only one is varied.
    std::string shown;
    Measure measure = Measure::Final;

    bool operator==(const VariationChoice&) const = default;
};

using Ranges = std::map<std::string, Range, std::less<>>;

/// What the user has chosen for a model, beyond its text. What is unset follows the text, and
/// things are kept by name, so that the choices outlive edits of the text.
struct Settings {
    Assignments values;
    Ranges sliderRanges;
    Ranges regions;
    std::vector<Assignments> furtherStarts;  ///< Each lists where it differs from the main start.
    std::string preset;                      ///< The last one applied.

    std::optional<Range> chosenSpan;
    /// Overrules the time at which the text has its start values hold. See upgrade.cpp.
    std::optional<double> chosenStartTime;
    Method method = Method::Auto;
    std::optional<Method> comparison;
    std::optional<double> chosenStep;
    std::optional<double> relativeTolerance;
    std::optional<double> absoluteTolerance;
    std::vector<double> studySteps;
    std::optional<bool> chosenStopAtZero;

    /// Curves and layers switched on or off. Documents hold these keys, so none may be renamed.
    std::map<std::string, bool, std::less<>> shown;
    std::optional<std::array<std::string, 2>> chosenAxes;
    bool logarithmicValues = false;
    std::optional<double> level;                         ///< Of the time series' level line.
    std::optional<double> rowSpacing;                    ///< Of the table.
    std::optional<std::vector<std::string>> scaledAway;  ///< By "Remove dimensions".
    std::optional<bool> chosenLogarithmicTime;
    VariationChoice sweep;
    VariationChoice bifurcation;

    bool operator==(const Settings&) const = default;
};

}  // namespace meander::inline document

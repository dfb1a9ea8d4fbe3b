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

/// What the window chose for a model where its text is silent. The command line makes no such
/// choice.
struct FirstLook {
    /// What the span was chosen to show.
    enum class Behaviour { Settling, Oscillation, Growth };

    std::optional<double> until;
    Behaviour behaviour = Behaviour::Settling;
    std::optional<std::array<std::string, 2>> axes;
    std::vector<std::string> curves;
    std::string varied;
    std::string shown;
    Ranges sliderRanges;
    std::vector<Assignments> furtherStarts;

    bool operator==(const FirstLook&) const = default;
};

/// What the user has changed in one chart. Empty text leaves the chart's own.
struct FigureStyle {
    struct OfAxis {
        std::string title;
        std::optional<Range> limits;

        bool operator==(const OfAxis&) const = default;
    };
    struct OfCurve {
        enum class Line { Solid, Dashed, Dotted, DashDot };

        std::string name;
        std::optional<std::size_t>
            colour;  ///< 0 is that of text, and the rest those of the curves.
        std::optional<Line> line;

        bool operator==(const OfCurve&) const = default;
    };
    struct Note {
        std::string text;
        double x = 0;
        double y = 0;

        bool operator==(const Note&) const = default;
    };

    std::string title;
    /// By side and own title, as "x:Time", so that none outlives what its axis shows.
    std::map<std::string, OfAxis, std::less<>> axes;
    std::map<std::string, OfCurve, std::less<>> curves;  ///< By the legend's key, or else its text.
    std::vector<Note> notes;

    bool operator==(const FigureStyle&) const = default;
};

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
    FirstLook look;
    std::map<std::string, FigureStyle, std::less<>> figures;  ///< By the names that --view takes.

    bool operator==(const Settings&) const = default;
};

}  // namespace meander::inline document

#pragma once

#include <QString>

#include <array>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "meander/language.h"
#include "meander/solve.h"

namespace meander::ui {

/// A model's text, and what was made of it.
struct Source {
    QString text;
    std::vector<Diagnostic> diagnostics;
    System system;      ///< Of the last text that had no mistakes.
    bool valid = true;  ///< `system` is of this text.
};

struct Dataset;
struct Trace;

/// What a sweep or a bifurcation diagram varies and shows. An empty name leaves the choice to the
/// panel.
struct VariationChoice {
    enum class Measure { Final, Least, Greatest };

    std::string first;
    std::string second;  ///< Empty if only one is varied.
    std::string shown;
    Measure measure = Measure::Final;

    bool operator==(const VariationChoice&) const = default;
};

using Ranges = std::map<std::string, Range, std::less<>>;

/// All that the user has chosen for one model. What is unset follows the model's text, and things
/// are kept by name, so that the choices outlive edits of the text.
struct Setup {
    std::string id;  ///< A built-in model's id, or the name of one of the user's own.
    std::shared_ptr<const Source> source;

    Assignments values;
    Ranges sliderRanges;
    Ranges regions;
    std::vector<Assignments> furtherStarts;  ///< Each lists where it differs from the main start.
    std::string preset;                      ///< The last one applied.

    std::optional<Range> chosenSpan;
    Method method = Method::Auto;
    std::optional<Method> comparison;
    std::optional<double> chosenStep;
    std::optional<double> relativeTolerance;
    std::optional<double> absoluteTolerance;
    std::vector<double> studySteps;
    std::optional<bool> chosenStopAtZero;

    std::vector<std::shared_ptr<const Trace>> pins;  ///< Curves that are kept for comparison.
    std::map<std::string, bool, std::less<>> shown;  ///< Curves and layers switched on or off.
    std::optional<std::array<std::string, 2>> chosenAxes;
    bool logarithmicValues = false;
    std::optional<double> level;                         ///< Of the time series' level line.
    std::optional<double> rowSpacing;                    ///< Of the table.
    std::optional<std::vector<std::string>> scaledAway;  ///< By "Remove dimensions".
    std::optional<bool> chosenLogarithmicTime;
    VariationChoice sweep;
    VariationChoice bifurcation;
    std::shared_ptr<const Dataset> data;  ///< Null without any.

    bool operator==(const Setup&) const = default;

    [[nodiscard]] const System& system() const { return source->system; }
    [[nodiscard]] const Model& model() const { return source->system.model(); }
    /// Unless the user has chosen one, it covers the data too.
    [[nodiscard]] Range span() const;
    /// dt, which the method and the comparison share.
    [[nodiscard]] double step() const;
    [[nodiscard]] bool usesStep() const;
    [[nodiscard]] Conditions conditions() const;
    [[nodiscard]] Conditions furtherConditions(std::size_t index) const;
    [[nodiscard]] std::optional<Range> region(std::size_t variable) const;
    /// The variables of the phase plane. The model must have at least two.
    [[nodiscard]] std::array<std::size_t, 2> axes() const;
    /// Whether "Stop at zero" applies to the variable: it is no position or voltage.
    [[nodiscard]] bool isPopulation(std::size_t variable) const;
    [[nodiscard]] bool stopsAtZero() const;
    [[nodiscard]] bool logarithmicTime() const;
    [[nodiscard]] bool isShown(std::string_view key, bool byDefault = true) const;
};

using Snapshot = std::shared_ptr<const Setup>;

/// A model as its text has it.
[[nodiscard]] Setup freshSetup(std::string id, std::shared_ptr<const Source> source);

/// Reads text. If it has mistakes, the result keeps `lastGood` as its system.
[[nodiscard]] std::shared_ptr<const Source> readSource(const QString& text,
                                                       const std::optional<System>& lastGood);

/// Takes on an edited text. Where the edit changed a value, the text wins over the controls.
void adoptSource(Setup& setup, std::shared_ptr<const Source> source);

/// Goes back to the text's own values, solver and trajectories. Pins stay.
void resetValues(Setup& setup);

/// Takes the method, and the step or tolerances that go with it.
void adoptSolver(Setup& setup, const SolveOptions& options);

/// Applies a preset on top of the text's own values, so that it always gives the same picture.
void applyPreset(Setup& setup, const Preset& preset);

}  // namespace meander::ui

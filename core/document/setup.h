#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "document/settings.h"
#include "meander/language.h"
#include "meander/solve.h"

namespace meander::inline document {

/// A model's text, and what was made of it.
struct Source {
    std::string text;
    std::vector<Diagnostic> diagnostics;
    System system;         ///< Of the last text that had no mistakes.
    std::string goodText;  ///< That text.
    bool valid = true;     ///< `system` is of this text.
    std::optional<FirstLook> look;
};

/// A system with its numbers: what every request begins with.
struct Problem {
    System system;
    Conditions conditions;

    [[nodiscard]] const Model& model() const { return system.model(); }
    bool operator==(const Problem& other) const {
        return &model() == &other.model() && conditions == other.conditions;
    }
};

struct Dataset;
struct Pin;

/// All that the user has chosen for one model. Both programs make their requests from it.
struct Setup : Settings {
    std::string id;  ///< A built-in model's id, or the name of one of the user's own.
    std::shared_ptr<const Source> source;
    std::vector<std::shared_ptr<const Pin>> pins;
    std::shared_ptr<const Dataset> data;  ///< Null without any.

    bool operator==(const Setup&) const = default;

    [[nodiscard]] const System& system() const { return source->system; }
    [[nodiscard]] const Model& model() const { return source->system.model(); }
    /// Unless the user has chosen one, it covers the data too.
    [[nodiscard]] Range span() const;
    [[nodiscard]] double timeOfStart() const;
    /// dt, which the method and the comparison share.
    [[nodiscard]] double step() const;
    [[nodiscard]] bool usesStep() const;
    [[nodiscard]] Conditions conditions() const;
    [[nodiscard]] Problem problem() const { return {system(), conditions()}; }
    /// The solver's options for one method, without those that the method ignores.
    [[nodiscard]] SolveOptions solver(Method used) const;
    [[nodiscard]] SolveOptions solver() const { return solver(method); }
    /// The variables whose start values were set by hand, and so do not follow their formulas.
    [[nodiscard]] std::vector<std::string> heldStarts() const;
    [[nodiscard]] Conditions furtherConditions(std::size_t index) const;
    [[nodiscard]] std::optional<Range> region(std::size_t variable) const;
    /// The variables of the phase plane. The model must have at least two.
    [[nodiscard]] std::array<std::size_t, 2> axes() const;
    [[nodiscard]] bool stopsAtZero() const;
    [[nodiscard]] bool logarithmicTime() const;
    [[nodiscard]] bool isShown(std::string_view key, bool byDefault = true) const;
};

using Snapshot = std::shared_ptr<const Setup>;

/// The model with these regions in place of its own.
[[nodiscard]] Model withRegions(Model model, const Ranges& regions);

/// A model as its text has it.
[[nodiscard]] Setup freshSetup(std::string id, std::shared_ptr<const Source> source);

/// The window chooses a FirstLook, and the command line keeps to the text.
enum class Reading { Plain, ForWindow };

/// Reads text. If it has mistakes, a model in which nothing happens holds the place.
[[nodiscard]] std::shared_ptr<const Source> readSource(const std::string& text,
                                                       Reading reading = Reading::Plain);

/// Takes on an edited text. Where the edit changed a value, the text wins over the controls.
/// While the text has mistakes, the last good model stays.
void adoptSource(Setup& setup, std::shared_ptr<const Source> source);

/// The same for an edit that a control makes, which leaves the first look as it is.
void rewriteText(Setup& setup, const std::string& text);

/// Goes back to the text's own values, solver and trajectories. Pins and what the charts show
/// stay.
void resetValues(Setup& setup);

/// Takes the method, and the step or tolerances that go with it.
void adoptSolver(Setup& setup, const SolveOptions& options);

/// Changes what the preset names, and nothing else.
void layOver(Setup& setup, const Preset& preset);

/// Applies a preset on top of the text's own values, so that it always gives the same picture.
void applyPreset(Setup& setup, const Preset& preset);

}  // namespace meander::inline document

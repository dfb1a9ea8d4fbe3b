#pragma once

#include <QString>

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "meander/language.h"
#include "meander/solve.h"
#include "storage/settings.h"

namespace meander::ui {

/// A model's text, and what was made of it.
struct Source {
    QString text;
    std::vector<Diagnostic> diagnostics;
    System system;      ///< Of the last text that had no mistakes.
    QString goodText;   ///< That text.
    bool valid = true;  ///< `system` is of this text.
};

struct Dataset;
struct Pin;

using storage::Ranges;
using storage::VariationChoice;

/// All that the user has chosen for one model.
struct Setup : storage::Settings {
    std::string id;  ///< A built-in model's id, or the name of one of the user's own.
    std::shared_ptr<const Source> source;
    std::vector<std::shared_ptr<const Pin>> pins;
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
    [[nodiscard]] bool stopsAtZero() const;
    [[nodiscard]] bool logarithmicTime() const;
    [[nodiscard]] bool isShown(std::string_view key, bool byDefault = true) const;
};

using Snapshot = std::shared_ptr<const Setup>;

/// A model as its text has it.
[[nodiscard]] Setup freshSetup(std::string id, std::shared_ptr<const Source> source);

/// Reads text. If it has mistakes, a model in which nothing happens holds the place.
[[nodiscard]] std::shared_ptr<const Source> readSource(const QString& text);

/// Takes on an edited text. Where the edit changed a value, the text wins over the controls.
/// While the text has mistakes, the last good model stays.
void adoptSource(Setup& setup, std::shared_ptr<const Source> source);

/// Goes back to the text's own values, solver and trajectories. Pins stay.
void resetValues(Setup& setup);

/// Takes the method, and the step or tolerances that go with it.
void adoptSolver(Setup& setup, const SolveOptions& options);

void applyPreset(Setup& setup, const Preset& preset);

}  // namespace meander::ui

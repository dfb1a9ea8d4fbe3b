#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "meander/formula.h"
#include "meander/method.h"
#include "meander/range.h"

namespace meander {

/// What a model calls one of its things. The comment `# Stock [tonnes]` gives label and unit.
struct Naming {
    std::string name;
    std::string label;  ///< Empty if the text gives none.
    std::string unit;   ///< Empty if the text gives none.
};

struct Variable : Naming {
    std::optional<Range> region;  ///< The part of its axis that is first shown and searched.
    /// It only carries a later term of a difference equation of higher order, such as R[n+1].
    bool auxiliary = false;
    /// In a difference equation, the term that is its start value, such as "R[1]". It serves as a
    /// second name.
    std::string startTerm;
    bool nonnegative = false;  ///< At zero it can rise but cannot fall.
};

struct Parameter : Naming {
    double value = 0;
    Range range;  ///< For its slider: as written, or else chosen to suit the value.
};

/// A named formula of other names.
struct Quantity : Naming {
    bool constant = false;  ///< It depends on neither time nor the variables.
};

/// Values against time. The times rise.
struct InputTable {
    std::vector<double> times;
    std::vector<double> values;

    bool operator==(const InputTable&) const = default;
};

using InputTables = std::map<std::string, InputTable, std::less<>>;

/// A column of the data as a function of time: `input rain`. It is among the quantities too.
struct Input {
    std::string name;
    bool stepwise = false;
    /// A run needs it. Otherwise only `observe` lines use it, and each takes its own row's value.
    bool drivesRun = true;
    std::shared_ptr<const InputTable> table;  ///< Null until withInputs supplies one.
};

/// How a column of the data arises: `observe cases ~ poisson(change(C))`.
struct ObservationModel {
    enum class Distribution { Normal, LogNormal, Poisson, NegativeBinomial, Binomial };

    std::string name;
    Distribution distribution = Distribution::Normal;
    Formula formula;  ///< What follows the ~.
    /// The one variable or quantity that its mean follows; empty if there are several.
    std::string subject;
    bool direct = false;              ///< The mean, or the median, is just that subject.
    bool perInterval = false;         ///< It uses change(…).
    std::vector<std::size_t> inputs;  ///< Those that it reads from the observed row.
    /// The one of them that is its standard deviation, or its number of trials.
    std::optional<std::size_t> spreadInput;
    int line = 0;

    [[nodiscard]] bool counts() const { return distribution >= Distribution::Poisson; }
};

/// Values by name: a parameter's value, or a variable's start value.
using Assignments = std::map<std::string, double, std::less<>>;

struct Preset {
    std::string name;
    Assignments values;
    /// Further trajectories. Each lists the start values in which it differs from the first.
    std::vector<Assignments> furtherStarts;
    std::map<std::string, Range, std::less<>> regions;
    std::optional<double> until;
    std::optional<Method> method;
    std::optional<Method> comparison;
    std::optional<double> dt;
    std::vector<double> studySteps;  ///< Steps for the error study; empty to have them chosen.
};

/// The numbers that one run needs, in the order of the model's lists.
struct Conditions {
    std::vector<double> parameters;
    std::vector<double> start;
    Range span;
    /// For each variable, whether it stops at zero. Empty: as the model says.
    std::vector<bool> nonnegative;
    /// When the start values hold. From there a run goes to both ends of the span, which must hold
    /// it. Unset: at the span's low end.
    std::optional<double> startTime;

    [[nodiscard]] double timeOfStart() const { return startTime.value_or(span.low); }
    bool operator==(const Conditions&) const = default;
};

struct Dynamics;

/// A model as parseModel read it. To change one, change its text and parse that.
struct Model {
    std::string title;
    std::string group;
    std::string about;
    std::string timeName = "t";
    std::string timeUnit;

    std::vector<Variable> variables;  ///< In order of definition; never empty.
    std::vector<Parameter> parameters;
    std::vector<Quantity> quantities;
    std::vector<Preset> presets;
    std::vector<Equation> equations;  ///< The rates, then the quantities and functions.
    std::vector<EventFormulas> events;

    Range span{0, 10};
    Method method = Method::Auto;
    std::optional<Method> comparison;  ///< A second method to draw beside the first.
    std::optional<double> dt;
    std::vector<std::string> plotted;  ///< The curves to show first; empty means the variables.
    std::optional<std::array<std::size_t, 2>> axes;  ///< The variables of the phase plane.
    bool logarithmicTime = false;                    ///< Time is best shown on a logarithmic axis.

    /// Difference equations: time is the index, and a variable's "rate" is its next value.
    bool discrete = false;
    bool hasEvents = false;
    bool timeDependent = false;     ///< Some rate depends on time itself.
    bool hasExactSolution = false;  ///< Some variable has a closed form.

    std::shared_ptr<const Dynamics> dynamics;  ///< Opaque: the expression graph.

    double startTime = 0;      ///< The 0 of x(0).
    bool backwards = false;    ///< The span was written from its high end to its low end.
    bool spanIsGiven = false;  ///< Or else it is the default.

    std::vector<Input> inputs;
    std::vector<ObservationModel> observed;

    /// Conditions::startTime for any span. Start values that the text puts inside its own span stay
    /// there. Others hold at their written time if this span passes it, and else at its low end.
    [[nodiscard]] std::optional<double> startTimeIn(Range other) const;

    [[nodiscard]] std::optional<std::size_t> variableIndex(std::string_view name) const;
    [[nodiscard]] std::optional<std::size_t> parameterIndex(std::string_view name) const;
    [[nodiscard]] std::optional<std::size_t> quantityIndex(std::string_view name) const;
    [[nodiscard]] std::optional<std::size_t> inputIndex(std::string_view name) const;
    /// Null if no `observe` line has that name.
    [[nodiscard]] const ObservationModel* observationModelOf(std::string_view name) const;

    /// The model's own values with `changes` applied. A start value that is written as a formula
    /// follows the parameters unless it is changed itself.
    /// Throws InputError for a name that is neither a parameter nor a variable.
    [[nodiscard]] Conditions conditions(const Assignments& changes = {}) const;
};

/// The model with these inputs, in place of any that it had. Throws InputError.
[[nodiscard]] Model withInputs(const Model& source, const InputTables& tables);

}  // namespace meander

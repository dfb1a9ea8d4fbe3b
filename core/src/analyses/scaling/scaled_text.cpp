#include "analyses/scaling/scaled_text.h"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "analyses/scaling/monomials.h"
#include "analyses/scaling/substitution.h"
#include "meander/csv.h"
#include "meander/solve.h"
#include "model/expression/dynamics.h"
#include "model/writing/formula_text.h"
#include "run/methods/nonnegative.h"

namespace meander::scaling {
namespace {

struct Line {
    std::string statement;
    std::string comment;
};
using Lines = std::vector<Line>;

std::string paragraph(const Lines& lines) {
    constexpr std::size_t furthestComment = 48;
    std::size_t width = 0;
    for (const Line& line : lines) {
        if (!line.comment.empty() && line.statement.size() <= furthestComment) {
            width = std::max(width, line.statement.size());
        }
    }
    std::string text = lines.empty() ? "" : "\n";
    for (const auto& [statement, comment] : lines) {
        text += comment.empty() ? statement + "\n"
                                : fmt::format("{:{}}  # {}\n", statement, width, comment);
    }
    return text;
}

/// The last digit is only noise where nothing is computed from the range.
std::string shownRange(Range range, double scale) {
    return fmt::format("in [{:.15g}, {:.15g}]", range.low / scale, range.high / scale);
}

std::string heading(const Model& model, const Scaling& scaling) {
    std::string text =
        fmt::format("title: {}, scaled\n", model.title.empty() ? "Model" : model.title);
    if (!scaling.removed.empty()) {
        text += fmt::format("about: In units that scale away {}. The text gives each scale.\n",
                            listText(scaling.removed));
    }
    if (!model.timeUnit.empty() && scaling.scales.front().text == "1") {
        text += fmt::format("time unit: {}\n", model.timeUnit);
    }
    return text;
}

Lines explanation(const Scaling& scaling) {
    Lines lines{{"# Multiply by these scales to get the original values:"}};
    const auto list = [&](const std::vector<Monomial>& monomials) {
        for (const Monomial& monomial : monomials) {
            const std::string value = exactText(monomial.value);
            lines.push_back({fmt::format("#   {}: {}{}", monomial.name, monomial.text,
                                         value == monomial.text ? "" : " = " + value)});
        }
    };
    list(scaling.scales);
    if (!scaling.groups.empty()) {
        lines.push_back({"# Each parameter stands for a group of the original ones:"});
        list(scaling.groups);
    }
    for (const std::string& note : scaling.notes) {
        lines.push_back({"# " + note});
    }
    return lines;
}

Lines equationLines(const Model& model, const Scaling& scaling) {
    Lines lines;
    for (const Equation& equation : scaling.equations) {
        const std::string name = stemOf(equation.left);
        lines.push_back({equationText(equation, model.timeName)});
        if (const auto variable = model.variableIndex(name)) {
            lines.back().comment = model.variables[*variable].label;
        } else if (const auto quantity = model.quantityIndex(name)) {
            lines.back().comment = model.quantities[*quantity].label;
        }
    }
    for (std::size_t i = 0; i < scaling.events.size(); ++i) {
        lines.push_back({eventText(scaling.events[i], model.dynamics->events[i].manner)});
    }
    return lines;
}

Lines nonnegativeLines(const Model& model, const Conditions& conditions) {
    Lines lines;
    for (const std::size_t i : nonnegativeVariables(model, conditions)) {
        if (!model.variables[i].auxiliary) {
            lines.push_back({"nonnegative " + model.variables[i].name});
        }
    }
    return lines;
}

Lines parameterLines(const Model& model, const Scaling& scaling, std::span<const double> scales) {
    Lines lines;
    for (const Monomial& group : scaling.groups) {
        const std::size_t index = model.parameterIndex(group.name).value();
        const Parameter& parameter = model.parameters[index];
        std::string label = parameter.label;
        if (group.text != group.name) {
            label += (label.empty() ? "" : ", as ") + group.text;
        }
        lines.push_back({fmt::format("{} = {} {}", group.name, exactText(group.value),
                                     shownRange(parameter.range, scales[index])),
                         label});
    }
    return lines;
}

Lines startLines(const Model& model, const Conditions& conditions, const Symmetries& symmetries,
                 const Scaling& scaling) {
    // Where the span begins after 0, x(0) is its start.
    const double time =
        conditions.startTime || conditions.span.low < 0 ? conditions.timeOfStart() : 0;
    const std::string at = "(" + exactText(time / scaling.scales.front().value) + ")";
    Lines lines;
    for (std::size_t i = 0; i < model.variables.size(); ++i) {
        const Variable& variable = model.variables[i];
        std::string value = exactText(conditions.start[i] / scaling.scales[i + 1].value);
        if (const auto parameter = symmetries.startParameters[i]) {
            const std::string& name = model.parameters[*parameter].name;
            value = std::ranges::count(scaling.removed, name) > 0 ? value : name;
        }
        lines.push_back(
            {fmt::format("{} = {}", model.discrete ? variable.startTerm : variable.name + at,
                         value),
             variable.name.ends_with('\'') ? variable.label : ""});
    }
    return lines;
}

Lines rangeLines(const Model& model, Range span, const Scaling& scaling) {
    const double timeScale = scaling.scales.front().value;
    if (model.backwards) {
        std::swap(span.low, span.high);
    }
    Lines lines{{fmt::format("{} in [{}, {}]", model.timeName, exactText(span.low / timeScale),
                             exactText(span.high / timeScale))}};
    for (std::size_t i = 0; i < model.variables.size(); ++i) {
        if (const auto& region = model.variables[i].region;
            region && !model.variables[i].auxiliary) {
            lines.push_back(
                {model.variables[i].name + " " + shownRange(*region, scaling.scales[i + 1].value)});
        }
    }
    return lines;
}

Lines settingLines(const Model& model, Range span, const Scaling& scaling) {
    Lines lines;
    if (!model.discrete && model.method != Method::Auto) {
        lines.push_back({fmt::format("method: {}", methodName(model.method))});
    }
    if (!model.discrete && model.comparison) {
        lines.push_back({fmt::format("compare: {}", methodName(*model.comparison))});
    }
    if (!model.discrete && (model.dt || hasFixedStep(model.method))) {
        const double dt = model.dt.value_or(defaultStep(span));
        lines.push_back({"dt: " + exactText(dt / scaling.scales.front().value)});
    }
    std::vector<std::string> plotted = model.plotted;
    std::erase_if(plotted, [&](const std::string& name) {
        return !model.variableIndex(name) &&
               std::ranges::none_of(scaling.equations, [&](const Equation& equation) {
                   return stemOf(equation.left) == name;
               });
    });
    if (!plotted.empty()) {
        lines.push_back({fmt::format("plot: {}", fmt::join(plotted, ", "))});
    }
    if (model.axes) {
        lines.push_back({fmt::format("axes: {}, {}", model.variables[model.axes->front()].name,
                                     model.variables[model.axes->back()].name)});
    }
    return lines;
}

}  // namespace

std::string scaledText(const Model& model, const Conditions& conditions,
                       const Symmetries& symmetries, const Scaling& scaling,
                       std::span<const double> parameterScales) {
    return heading(model, scaling) + paragraph(equationLines(model, scaling)) +
           paragraph(nonnegativeLines(model, conditions)) +
           paragraph(parameterLines(model, scaling, parameterScales)) +
           paragraph(startLines(model, conditions, symmetries, scaling)) +
           paragraph(rangeLines(model, conditions.span, scaling)) +
           paragraph(settingLines(model, conditions.span, scaling)) +
           paragraph(explanation(scaling));
}

}  // namespace meander::scaling

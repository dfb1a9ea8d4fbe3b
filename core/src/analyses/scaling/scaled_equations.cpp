#include "analyses/scaling/scaled_equations.h"

#include <algorithm>

#include "meander/language.h"
#include "model/language/built_in_names.h"
#include "model/language/formula_tree.h"
#include "model/writing/formula_text.h"

namespace meander::scaling {
namespace {

using enum Formula::Kind;

bool isDefinition(const Model& model, const Equation& equation) {
    return !model.variableIndex(stemOf(equation.left));
}

template <typename Events, typename Visit>
void forEachFormula(Events& events, const Visit& visit) {
    for (auto& event : events) {
        visit(event.condition);
        for (auto& assignment : event.assignments) {
            visit(assignment.right);
        }
    }
}

Names namesIn(const Formula& formula) {
    Names names;
    forEachPart(formula, [&](const Formula& part) {
        if (part.kind != Number && part.kind != Relation && !part.text.empty()) {
            names.insert(stemOf(part));
        }
    });
    return names;
}

Names namesInUse(const Model& model, const Names& wanted) {
    std::map<std::string, const Formula*> unvisited;
    std::vector<const Formula*> waiting;
    Names used = wanted;
    for (const Equation& equation : model.equations) {
        if (isDefinition(model, equation) && !wanted.contains(stemOf(equation.left))) {
            unvisited[stemOf(equation.left)] = &equation.right;
        } else {
            waiting.push_back(&equation.right);
        }
    }
    forEachFormula(model.events, [&](const Formula& formula) { waiting.push_back(&formula); });
    while (!waiting.empty()) {
        const Names names = namesIn(*waiting.back());
        waiting.pop_back();
        for (const std::string& name : names) {
            used.insert(name);
            if (const auto definition = unvisited.extract(name)) {
                waiting.push_back(definition.mapped());
            }
        }
    }
    return used;
}

void replaceIn(Equation& equation, Replacements& replacements) {
    // A function's arguments hide the model's names.
    Replacements hidden;
    if (equation.left.kind == Call) {
        for (const Formula& argument : equation.left.operands) {
            hidden.insert(replacements.extract(argument.text));
        }
    }
    equation.right = substituted(equation.right, replacements);
    replacements.merge(hidden);
}

bool isPlainNumber(const Model& model, const Formula& formula) {
    return std::ranges::all_of(namesIn(formula), [&](const std::string& name) {
        return language::isBuiltInName(name) && !model.parameterIndex(name) &&
               !model.variableIndex(name) && name != model.timeName &&
               std::ranges::none_of(model.equations, [&](const Equation& equation) {
                   return stemOf(equation.left) == name;
               });
    });
}

/// A long formula gives way to its value, or a chain of definitions could grow without bound.
Formula shortened(const Formula& constant) {
    constexpr std::size_t longest = 40;
    const std::string text = formulaText(constant);
    return text.size() > longest ? numberFormula(evaluateConstant(text)) : constant;
}

}  // namespace

ScaledEquations scaleEquations(const Model& model, Replacements replacements, const Names& wanted) {
    ScaledEquations result{.events = model.events};
    const Names used = namesInUse(model, wanted);
    for (const Equation& equation : model.equations) {
        if (isDefinition(model, equation) && !used.contains(stemOf(equation.left))) {
            result.dropped.push_back(stemOf(equation.left));
        } else {
            result.equations.push_back(equation);
        }
    }
    do {
        for (Equation& equation : result.equations) {
            replaceIn(equation, replacements);
        }
        forEachFormula(result.events,
                       [&](Formula& formula) { formula = substituted(formula, replacements); });
        replacements.clear();
        for (const Equation& equation : result.equations) {
            if (equation.left.kind == Name && isDefinition(model, equation) &&
                isPlainNumber(model, equation.right)) {
                result.inlined.push_back({equation.left, shortened(equation.right)});
                replacements[stemOf(equation.left)] = result.inlined.back().right;
            }
        }
        std::erase_if(result.equations, [&](const Equation& equation) {
            return replacements.contains(stemOf(equation.left));
        });
    } while (!replacements.empty());
    return result;
}

}  // namespace meander::scaling

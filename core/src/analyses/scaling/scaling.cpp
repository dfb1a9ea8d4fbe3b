#include "meander/scaling.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "analyses/scaling/choice.h"
#include "analyses/scaling/monomials.h"
#include "analyses/scaling/scaled_equations.h"
#include "analyses/scaling/scaled_text.h"
#include "analyses/scaling/verification.h"
#include "analyses/support/support.h"
#include "model/expression/dynamics.h"
#include "model/writing/formula_text.h"
#include "numerics/mapped.h"

namespace meander {
namespace scaling {
namespace {

void checkInput(const Model& model, const Conditions& conditions) {
    if (conditions.parameters.size() != model.parameters.size() ||
        conditions.start.size() != model.variables.size()) {
        throw InputError("The conditions are not those of this model.");
    }
    const auto requireFinite = [](const auto& named, const std::vector<double>& values) {
        for (std::size_t i = 0; i < values.size(); ++i) {
            if (!std::isfinite(values[i])) {
                throw InputError(fmt::format("{} has no finite value to scale.", named[i].name));
            }
        }
    };
    requireFinite(model.parameters, conditions.parameters);
    requireFinite(model.variables, conditions.start);
}

/// Puts a Scaling together once the parameters to remove are known.
class Assembly {
public:
    Assembly(const Model& model, const Conditions& conditions, const Symmetries& symmetries,
             const Choice& choice)
        : model_(&model),
          conditions_(&conditions),
          symmetries_(&symmetries),
          choice_(&choice),
          monomials_(model, conditions.parameters),
          result_{.notes = choice.notes} {}

    Scaling run() && {
        result_.scales.push_back(scaleOf(model_->timeName, symmetries_->unknowns.time()));
        for (std::size_t i = 0; i < model_->variables.size(); ++i) {
            result_.scales.push_back(
                scaleOf(model_->variables[i].name, symmetries_->unknowns.variable(i)));
        }
        rewriteEquations(sortParameters());
        noteOmissions();
        std::vector<double> parameterScales;
        parameterScales.reserve(model_->parameters.size());
        for (std::size_t i = 0; i < model_->parameters.size(); ++i) {
            parameterScales.push_back(scaleOf(model_->parameters[i].name, i).value);
        }
        result_.text = scaledText(*model_, *conditions_, *symmetries_, result_, parameterScales);
        return std::move(result_);
    }

private:
    [[nodiscard]] Monomial scaleOf(const std::string& name, std::size_t unknown) const {
        Monomial scale = monomials_.product(name, choice_->scales[unknown]);
        if (!std::isnormal(scale.value)) {
            throw InputError(fmt::format(
                "The scale of {}, {}, is too large or too small to compute at these values.", name,
                scale.text));
        }
        return scale;
    }

    void note(std::string_view lead, const std::vector<std::string>& items) {
        if (!items.empty()) {
            result_.notes.push_back(fmt::format("{}: {}.", lead, listText(items)));
        }
    }

    /// Each parameter is removed, becomes a group, or was never part of the motion.
    Replacements sortParameters() {
        Replacements replacements;
        std::vector<std::string> idle;
        std::vector<std::string> negative;
        for (std::size_t i = 0; i < model_->parameters.size(); ++i) {
            const std::string& name = model_->parameters[i].name;
            const double value = conditions_->parameters[i];
            if (choice_->removed[i]) {
                result_.removed.push_back(name);
                replacements[name] = numberFormula(std::copysign(1.0, value));
                if (value < 0) {
                    negative.push_back(name);
                }
            } else if (symmetries_->active[i]) {
                result_.groups.push_back(monomials_.group(i, choice_->scales[i]));
            } else {
                idle.push_back(name);
                replacements[name] = numberFormula(value);
            }
        }
        note("Negative, so the sign stays in the equations", negative);
        note("Not in the rates, so fixed at the present value", idle);
        return replacements;
    }

    void rewriteEquations(Replacements replacements) {
        const auto scales = quantityScales(*model_, *symmetries_, choice_->scales);
        Names wanted;
        std::vector<std::string> rescaled;
        for (std::size_t i = 0; i < scales.size(); ++i) {
            if (const std::optional<Dimension>& scale = scales[i]) {
                wanted.insert(model_->quantities[i].name);
                if (!scale->empty()) {
                    rescaled.push_back(unitText(model_->quantities[i].name, *scale));
                }
            }
        }
        ScaledEquations scaled = scaleEquations(*model_, std::move(replacements), wanted);
        result_.equations = std::move(scaled.equations);
        result_.events = std::move(scaled.events);
        const std::vector<std::string> numbers = mapped(
            scaled.inlined,
            [&](const Equation& equation) { return equationText(equation, model_->timeName); });
        std::vector<std::string> functions;
        std::vector<std::string> quantities;
        for (const std::string& name : scaled.dropped) {
            (model_->quantityIndex(name) ? quantities : functions).push_back(name);
        }
        note("Rescaled too", rescaled);
        note("Now constant, so no longer named", numbers);
        note("Left out, as no factor rescales it", quantities);
        note("Left out, as nothing uses it", functions);
    }

    [[nodiscard]] std::string unitText(const std::string& name, const Dimension& scale) const {
        if (scale.begin()->first != plainExponent) {
            return name + " by a power that depends on its exponent";
        }
        return name + " in units of " + monomials_.product(name, scale.begin()->second).text;
    }

    void noteOmissions() {
        std::vector<std::string> fixedStarts;
        for (std::size_t i = 0; i < model_->variables.size(); ++i) {
            const Node& start = model_->dynamics->graph[model_->dynamics->startValues[i]];
            if (start.op != Op::Constant && !symmetries_->startParameters[i]) {
                fixedStarts.push_back(model_->variables[i].name);
            }
        }
        note("Starts from a number in place of a formula", fixedStarts);
        std::vector<std::string> omitted;
        if (!model_->presets.empty()) {
            omitted.emplace_back("the presets");
        }
        if (model_->hasExactSolution) {
            omitted.emplace_back("the exact solution");
        }
        note("Not carried over", omitted);
    }

    const Model* model_;
    const Conditions* conditions_;
    const Symmetries* symmetries_;
    const Choice* choice_;
    Monomials monomials_;
    Scaling result_;
};

}  // namespace
}  // namespace scaling

Scaling removeDimensions(const Model& model, const Conditions& conditions,
                         const ScalingOptions& options, const Supervision& supervision) {
    using namespace scaling;
    checkInput(model, conditions);
    requireSupport(Analysis::Scaling, model, conditions);
    const Symmetries symmetries = findSymmetries(model, conditions);
    const Choice choice = choose(model, conditions, symmetries, options, supervision.stop);
    Scaling result = Assembly(model, conditions, symmetries, choice).run();
    verify(model, conditions, result);
    return result;
}

}  // namespace meander

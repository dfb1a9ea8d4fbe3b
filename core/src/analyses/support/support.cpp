#include "analyses/support/support.h"

#include <fmt/format.h>

#include <algorithm>

#include "meander/outcome.h"
#include "model/features/features.h"

namespace meander {
namespace {

/// A sentence about a feature, in which {0} is the name of time.
using Sentences = std::map<Feature, std::string_view>;

/// What an analysis makes of each feature. One that it neither supports nor ignores is refused.
struct Support {
    std::string_view name;
    std::vector<Feature> supported;
    Sentences ignored;
    Sentences advice;  ///< In place of the plain refusal.
};

Support supportOf(Analysis analysis) {
    using enum Feature;
    const std::vector anyRun{Rates, NextValues, TimeDependence, Events, StoppingAtZero};
    const Sentences::value_type withoutEvents{Events, "The model's events are ignored."};
    switch (analysis) {
    case Analysis::Accuracy:
        return {"A verdict", anyRun};
    case Analysis::Basins:
        return {"The search for basins",
                {Rates, NextValues, TimeDependence, StoppingAtZero},
                {},
                {{Events, "Basins are not computed for a model with events."}}};
    case Analysis::Bifurcation:
        return {"A bifurcation diagram",
                {Rates, NextValues},
                {withoutEvents, {StoppingAtZero, "Stopping at zero is ignored."}},
                {{TimeDependence,
                  "The equations depend on {0} itself, so they change with time and have no "
                  "equilibria to follow; a sweep shows what a parameter does instead."}}};
    case Analysis::Cycle:
        return {"The search for a cycle",
                {Rates, NextValues, TimeDependence},
                {{StoppingAtZero, "Stopping at zero is ignored in this search."}},
                {{Events, "Cycles are not sought in a model with events."}}};
    case Analysis::Equilibria:
        return {"The search for equilibria",
                {Rates, NextValues},
                {withoutEvents,
                 {StoppingAtZero,
                  "Stopping at zero is ignored: a variable that is held there may rest too."}},
                {{TimeDependence,
                  "The equations depend on {0} itself, so the model has no fixed equilibria. Put a "
                  "parameter in place of {0} to see those of one moment."}}};
    case Analysis::ErrorStudy:
        return {
            "The error study",
            {Rates, TimeDependence, StoppingAtZero},
            {},
            {{NextValues,
              "The error study does not apply to difference equations: each term is worked out "
              "exactly, so there is no step to refine."},
             {Events,
              "The error study cannot be made with events: each run jumps or stops at a slightly "
              "different time, so the runs cannot be compared. Take out the 'when' lines to study "
              "the methods."}}};
    case Analysis::Fit:
        return {"A fit", anyRun};
    case Analysis::Landmarks:
        return {"The search for peaks and crossings", anyRun};
    case Analysis::Nullclines:
        return {
            "The search for nullclines",
            {Rates, TimeDependence, Events, StoppingAtZero},
            {},
            {{NextValues,
              "Nullclines do not apply to difference equations: the state jumps from term to term, "
              "so it has no rate to be zero."}}};
    case Analysis::OrbitDiagram:
        return {"An orbit diagram",
                {NextValues, TimeDependence, Events, StoppingAtZero},
                {},
                {{Rates, "An orbit diagram needs a difference equation."}}};
    case Analysis::Scaling:
        return {"Removing dimensions", anyRun};
    case Analysis::Separatrices:
        return {"The search for separatrices", {Rates, StoppingAtZero}};
    case Analysis::Streamlines:
        return {"The search for streamlines",
                {Rates, TimeDependence, Events, StoppingAtZero},
                {},
                {{NextValues,
                  "A difference equation jumps from point to point, so it has no streamlines."}}};
    case Analysis::Sweep:
        return {"A sweep", anyRun};
    case Analysis::Tipping:
        return {"The search for tipping points", {Rates, StoppingAtZero}};
    }
    return {};
}

}  // namespace

std::string refusalOf(Analysis analysis, const Model& model, const Conditions& conditions) {
    Support support = supportOf(analysis);
    // On the graph an input is a formula like any other. Only scaling reads the text's formulas.
    if (analysis != Analysis::Scaling) {
        support.supported.push_back(Feature::Inputs);
    }
    for (const Feature feature : featuresOf(model, conditions)) {
        if (support.advice.contains(feature)) {
            return fmt::format(fmt::runtime(support.advice.at(feature)), model.timeName);
        }
        if (std::ranges::count(support.supported, feature) == 0 &&
            !support.ignored.contains(feature)) {
            return fmt::format("{} does not apply to a model with {}.", support.name,
                               featureName(feature));
        }
    }
    return {};
}

void requireSupport(Analysis analysis, const Model& model, const Conditions& conditions) {
    if (const std::string refusal = refusalOf(analysis, model, conditions); !refusal.empty()) {
        throw InputError(refusal);
    }
}

void addRemark(std::string& remark, std::string_view sentence) {
    remark.append(remark.empty() || sentence.empty() ? "" : " ").append(sentence);
}

std::string withWhatIsIgnored(std::string remark, Analysis analysis, const Model& model,
                              const Conditions& conditions) {
    const Sentences ignored = supportOf(analysis).ignored;
    for (const Feature feature : featuresOf(model, conditions)) {
        if (ignored.contains(feature)) {
            addRemark(remark, ignored.at(feature));
        }
    }
    return remark;
}

}  // namespace meander

#pragma once

#include <string>

#include "meander/model.h"
#include "meander/outcome.h"

namespace meander {

enum class Analysis {
    Accuracy,
    Basins,
    Bifurcation,
    Cycle,
    Equilibria,
    ErrorStudy,
    Fit,
    Landmarks,
    Nullclines,
    OrbitDiagram,
    Scaling,
    Separatrices,
    Streamlines,
    Sweep,
    Tipping,
};

/// Why the analysis is not made of this model, naming the feature; empty if it is.
[[nodiscard]] std::string refusalOf(Analysis analysis, const Model& model,
                                    const Conditions& conditions);

/// Throws that refusal as an InputError.
void requireSupport(Analysis analysis, const Model& model, const Conditions& conditions);

/// Reports its progress as a stretch of the whole's, which must outlive it.
[[nodiscard]] Supervision stage(const Supervision& whole, Range stretch);

/// Adds a sentence to a remark.
void addRemark(std::string& remark, std::string_view sentence);

/// The remark, followed by a sentence for each feature of the model that the analysis leaves out.
[[nodiscard]] std::string withWhatIsIgnored(std::string remark, Analysis analysis,
                                            const Model& model, const Conditions& conditions);

}  // namespace meander

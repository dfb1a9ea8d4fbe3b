#pragma once

#include <span>
#include <string>

#include "cli/problem.h"
#include "meander/accuracy.h"
#include "meander/bifurcation.h"
#include "meander/convergence.h"
#include "meander/cycle.h"
#include "meander/equilibria.h"
#include "meander/fit.h"
#include "meander/phase_plane.h"
#include "meander/scaling.h"

// Every verb's JSON, written to standard output. Outside scripts rely on the keys.
namespace meander::cli {

struct ListedModel {
    std::string id;
    std::string title;
    std::string group;
};

void printListJson(std::span<const ListedModel> models);
void printDescriptionJson(const Problem& problem);
void printScalingJson(const Scaling& scaling);
void printNullclinesJson(const Problem& problem, const Plane& plane,
                         const std::array<Nullcline, 2>& nullclines);
void printAccuracyJson(const Model& model, const RunSummary& run, const Accuracy& accuracy);
void printCycleJson(const Model& model, const Cycle& cycle);
void printEquilibriaJson(const Model& model, std::span<const Range> region,
                         const EquilibriumSet& found);
void printBifurcationJson(const Model& model, const BifurcationDiagram& diagram);
void printParameterPlaneJson(const Model& model, const ParameterPlane& plane);
void printFitJson(const Fit& found);
void printConvergenceJson(const ConvergenceStudy& study);

}  // namespace meander::cli

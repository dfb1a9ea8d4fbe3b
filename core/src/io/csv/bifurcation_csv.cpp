#include <cmath>

#include "meander/bifurcation.h"
#include "meander/csv.h"

namespace meander {
namespace {

using Columns = std::vector<std::vector<double>>;

void writeCells(CsvWriter& csv, const Columns& columns, std::size_t row) {
    for (const std::vector<double>& column : columns) {
        csv.number(column[row]);
    }
}

}  // namespace

void writeBifurcationCsv(std::ostream& out, const Model& model, const ParameterRange& parameter,
                         const BifurcationDiagram& diagram) {
    CsvWriter csv(out);
    csv.text("kind").text("stability").text(parameter.name);
    for (const Variable& variable : model.variables) {
        csv.text(variable.name);
    }
    // A variable's own column has its greatest value on a cycle.
    for (const Variable& variable : model.variables) {
        csv.text(variable.name + " least");
    }
    csv.text("period").endRow();

    const auto endWithoutCycle = [&](double period) {
        for (std::size_t i = 0; i < model.variables.size(); ++i) {
            csv.text("");
        }
        csv.number(period).endRow();
    };
    int number = 0;
    for (const EquilibriumBranch& branch : diagram.branches) {
        const std::string kind = "branch " + std::to_string(++number);
        for (std::size_t k = 0; k < branch.values.size(); ++k) {
            csv.text(kind).text(stabilityName(branch.stabilities[k])).number(branch.values[k]);
            writeCells(csv, branch.variables, k);
            endWithoutCycle(NAN);
        }
    }
    number = 0;
    for (const CycleBranch& cycle : diagram.cycles) {
        const std::string kind = "cycle " + std::to_string(++number);
        for (std::size_t k = 0; k < cycle.values.size(); ++k) {
            csv.text(kind).text(stabilityName(cycle.stabilities[k])).number(cycle.values[k]);
            writeCells(csv, cycle.greatest, k);
            writeCells(csv, cycle.least, k);
            csv.number(cycle.periods[k]).endRow();
        }
    }
    for (const SpecialPoint& point : diagram.points) {
        csv.text(typeName(point.type)).text("").number(point.value);
        for (const double value : point.state) {
            csv.number(value);
        }
        endWithoutCycle(point.period.value_or(NAN));
    }
}

}  // namespace meander

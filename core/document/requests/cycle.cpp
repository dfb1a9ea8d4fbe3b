#include "document/requests/cycle.h"

#include "meander/csv.h"

namespace meander::inline document {

Outcome CycleRequest::writeCsv(std::ostream& out, const Supervision& supervision) const {
    const Model& model = problem.model();
    const Cycle cycle = compute(supervision);
    if (!cycle.found) {
        throw InputError("There is no cycle to export. " + cycle.explanation);
    }
    CsvWriter csv(out);
    csv.text(model.timeName);
    for (const Variable& variable : model.variables) {
        csv.text(variable.name);
    }
    csv.endRow();
    for (std::size_t row = 0; row < cycle.times.size(); ++row) {
        csv.number(cycle.times[row]);
        for (const std::vector<double>& values : cycle.variables) {
            csv.number(values[row]);
        }
        csv.endRow();
    }
    return cycle.outcome;
}

}  // namespace meander::inline document

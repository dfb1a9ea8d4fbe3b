#include "analyses/sweep/run_table.h"
#include "meander/csv.h"
#include "meander/sweep.h"

namespace meander {

void writeSweepCsv(std::ostream& out, const Model& model, const SweepOptions& options,
                   const Sweep& result) {
    std::vector<std::size_t> shown;
    CsvWriter csv(out);
    for (const Variation& variation : options.variations) {
        csv.text(variation.name);
    }
    for (std::size_t v = 0; v < model.variables.size(); ++v) {
        if (!model.variables[v].auxiliary) {
            const std::string& name = model.variables[v].name;
            csv.text(name + "_final").text(name + "_min").text(name + "_max");
            shown.push_back(v);
        }
    }
    csv.text(model.timeName + "_end").endRow();
    for (std::size_t run = 0; run < result.endTimes.size(); ++run) {
        for (const double value : valuesInRun(result, run)) {
            csv.number(value);
        }
        for (const std::size_t v : shown) {
            csv.number(result.final[v][run])
                .number(result.least[v][run])
                .number(result.greatest[v][run]);
        }
        csv.number(result.endTimes[run]).endRow();
    }
}

}  // namespace meander

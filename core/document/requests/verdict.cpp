#include "document/requests/verdict.h"

#include <algorithm>

namespace meander::inline document {

std::vector<Accuracy> VerdictRequest::compute(const Supervision& supervision) const {
    std::vector<Accuracy> verdicts;
    verdicts.reserve(traces.size());
    for (const auto& [problem, options, run] : traces) {
        const System system =
            regions.empty() ? problem.system : System(withRegions(problem.model(), regions));
        verdicts.push_back(checkAccuracy(system, problem.conditions, options, run->trajectory,
                                         seekRemedies, supervision));
    }
    return verdicts;
}

bool VerdictRequest::operator==(const VerdictRequest& other) const {
    return regions == other.regions &&
           std::ranges::equal(traces, other.traces, {}, &Trace::run, &Trace::run);
}

}  // namespace meander::inline document

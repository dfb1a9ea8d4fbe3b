#pragma once

#include "document/setup.h"
#include "meander/csv.h"

namespace meander::inline document {

struct StudyRequest {
    explicit StudyRequest(const Setup& setup) : problem(setup.problem()), steps(setup.studySteps) {}

    Problem problem;
    std::vector<Method> methods = ConvergenceOptions{}.methods;
    std::vector<double> steps;

    [[nodiscard]] ConvergenceStudy compute(const Supervision& supervision) const {
        return studyConvergence(problem.system, problem.conditions, {methods, steps}, supervision);
    }
    Outcome writeCsv(std::ostream& out, const Supervision& supervision) const {
        const ConvergenceStudy study = compute(supervision);
        writeConvergenceCsv(out, study);
        return study.outcome;
    }
    bool operator==(const StudyRequest&) const = default;
};

}  // namespace meander::inline document

#pragma once

#include "document/requests/run.h"
#include "meander/accuracy.h"

namespace meander::inline document {

struct VerdictRequest {
    std::vector<Trace> traces;
    Ranges regions;  ///< The setup's, which tell which variables are populations.
    bool seekRemedies = false;

    [[nodiscard]] std::vector<Accuracy> compute(const Supervision& supervision) const;
    bool operator==(const VerdictRequest& other) const;
};

}  // namespace meander::inline document

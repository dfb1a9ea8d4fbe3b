#pragma once

#include "document/requests/run.h"
#include "meander/sweep.h"

namespace meander::inline document {

/// A few whole runs for one variation, or the summaries of many for two.
struct SweepRequest {
    struct Result {
        std::vector<Trace> family;
        Sweep summaries;  ///< For a family, only the values.
    };

    /// Of the setup's own choice.
    explicit SweepRequest(const Setup& setup);
    SweepRequest(const Setup& setup, std::vector<Variation> variations);

    Problem problem;  ///< With the varied values set aside, so that their sliders do not change it.
    SweepOptions options;

    [[nodiscard]] bool isMap() const { return options.variations.size() == 2; }
    [[nodiscard]] Result compute(const Supervision& supervision) const;
    /// The summary of each run.
    Outcome writeCsv(std::ostream& out, const Supervision& supervision) const;
    bool operator==(const SweepRequest&) const = default;
};

}  // namespace meander::inline document

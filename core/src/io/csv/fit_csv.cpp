#include <algorithm>
#include <cmath>

#include "meander/csv.h"

namespace meander {

void writeEstimatesCsv(std::ostream& out, const Fit& fit) {
    CsvWriter csv(out);
    csv.text("name").text("estimate").text("standard error").text("95% low").text("95% high");
    if (!fit.profiles.empty()) {
        csv.text("profile low").text("profile high");
    }
    csv.endRow();
    for (const std::vector<Estimate>* list : {&fit.estimates, &fit.derived}) {
        for (const Estimate& estimate : *list) {
            const Range interval = estimate.interval.value_or(Range{NAN, NAN});
            csv.text(estimate.name)
                .number(estimate.value)
                .number(estimate.standardError.value_or(NAN));
            csv.number(interval.low).number(interval.high);
            if (const Profile* profile = fit.profileOf(estimate.name); !fit.profiles.empty()) {
                csv.number(profile != nullptr ? profile->low.value_or(NAN) : NAN);
                csv.number(profile != nullptr ? profile->high.value_or(NAN) : NAN);
            }
            csv.endRow();
        }
    }
}

void writeProfilesCsv(std::ostream& out, const Fit& fit) {
    CsvWriter csv(out);
    csv.text("name").text("value").text("deviance").endRow();
    for (const Profile& profile : fit.profiles) {
        for (std::size_t i = 0; i < profile.values.size(); ++i) {
            csv.text(profile.name).number(profile.values[i]).number(profile.deviances[i]).endRow();
        }
    }
}

void writeBandsCsv(std::ostream& out, const Model& model, const Observations& observations,
                   const Fit& fit) {
    CsvWriter csv(out);
    csv.text("curve").text("group").text(model.timeName).text("curve low").text("curve high");
    csv.text("prediction low").text("prediction high").endRow();
    for (std::size_t s = 0; s < std::min(fit.bands.size(), observations.series.size()); ++s) {
        const Observations::Series& series = observations.series[s];
        const ConfidenceBand& band = fit.bands[s];
        const ConfidenceBand none;
        const ConfidenceBand& wider = s < fit.predictions.size() ? fit.predictions[s] : none;
        for (std::size_t i = 0; i < band.times.size(); ++i) {
            const std::size_t k =
                std::ranges::lower_bound(wider.times, band.times[i]) - wider.times.begin();
            const bool known = k < wider.times.size() && wider.times[k] == band.times[i];
            csv.text(series.name)
                .text(observations.groups.empty() ? "" : observations.groups[series.group].name);
            csv.number(band.times[i]).number(band.low[i]).number(band.high[i]);
            csv.number(known ? wider.low[k] : NAN).number(known ? wider.high[k] : NAN).endRow();
        }
    }
}

}  // namespace meander

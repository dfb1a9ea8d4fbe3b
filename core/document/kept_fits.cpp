#include "document/kept_fits.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "numerics/mapped.h"

namespace meander::inline document {

void keepFit(Setup& setup) {
    const Fit* fit = standingFit(setup);
    if (fit == nullptr || !fit->aic) {
        return;
    }
    Dataset data = *setup.data;
    std::vector<std::string> free;
    for (const FreeValue& value : data.free) {
        if (setup.model().parameterIndex(value.name) || setup.model().variableIndex(value.name)) {
            free.push_back(value.name + (value.separate ? " each" : ""));
        }
    }
    const std::string way = setup.model().observed.empty()
                                ? (data.logarithmic ? "logarithms" : "least squares")
                                : setup.model().observed.front().formula.text;
    KeptFit kept{fmt::format("{}: {}", way, fmt::join(free, ", ")),
                 setup.source->goodText,
                 setup.values,
                 data.free,
                 data.logarithmic,
                 *fit->aic,
                 fit->basis,
                 data.groupValues,
                 data.matched->match};
    std::erase_if(data.kept, [&](const KeptFit& other) {
        return other.model == kept.model && other.free == kept.free && other.basis == kept.basis &&
               other.logarithmic == kept.logarithmic && std::abs(other.aic - kept.aic) < 0.01;
    });
    data.kept.push_back(std::move(kept));
    setup.data = std::make_shared<const Dataset>(std::move(data));
}

void restoreFit(Setup& setup, std::size_t index) {
    const KeptFit kept = setup.data->kept.at(index);
    if (kept.model != setup.source->text) {
        rewriteText(setup, kept.model);
    }
    setup.values = kept.values;
    Dataset data = *setup.data;
    data.free = kept.free;
    data.logarithmic = kept.logarithmic;
    data.groupValues = kept.groupValues;
    data.matched =
        matchData(setup.model(), data.matched->placedIn, data.matched->table, kept.match);
    data.applied.reset();
    setup.data = std::make_shared<const Dataset>(std::move(data));
    supplyInputs(setup);
}

std::vector<std::optional<double>> differencesInAic(std::span<const KeptFit> fits) {
    double least = HUGE_VAL;
    for (const KeptFit& fit : fits) {
        least = fit.basis == fits.back().basis ? std::min(least, fit.aic) : least;
    }
    return mapped(fits, [&](const KeptFit& fit) {
        return fit.basis == fits.back().basis ? std::optional(fit.aic - least) : std::nullopt;
    });
}

}  // namespace meander::inline document

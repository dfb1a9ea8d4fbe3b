#include "document/requests/search_region.h"

#include <algorithm>

#include "document/ranges.h"

namespace meander::inline document {

SearchRegion::SearchRegion(const Setup& setup) {
    for (std::size_t i = 0; i < setup.model().variables.size(); ++i) {
        given_.push_back(setup.region(i));
    }
}

void SearchRegion::widen(std::size_t variable, Range range) {
    if (std::optional<Range>& given = given_.at(variable)) {
        given = united(given, range);
    }
}

void SearchRegion::addMargins() {
    for (std::optional<Range>& given : given_) {
        if (given) {
            given = padded(*given, false, 0.5);
        }
    }
}

bool SearchRegion::needsSurvey() const {
    return std::ranges::count(given_, std::optional<Range>()) > 0;
}

std::vector<Range> SearchRegion::ranges(const EquilibriumSurvey& survey) const {
    std::vector<Range> region;
    region.reserve(given_.size());
    for (const std::optional<Range>& given : given_) {
        region.push_back(given ? *given : survey.region.at(region.size()));
    }
    return region;
}

}  // namespace meander::inline document

#include "integrate/newton_matrix.h"

#include <sundials/sundials_band.h>

#include <algorithm>

namespace meander {
namespace {

sunindextype asIndex(std::size_t count) {
    return static_cast<sunindextype>(count);
}

}  // namespace

bool NewtonMatrix::factorise(const RateJacobian& jacobian, double gamma,
                             std::span<const double> units) {
    layout_ = &jacobian.layout();
    const std::size_t count = units.size();
    storedAbove_ = std::min(count - 1, layout_->above + layout_->below);
    const std::size_t height = storedAbove_ + 1 + layout_->below;
    units_.assign(units.begin(), units.end());
    entries_.assign(count * height, 0);
    columns_.resize(count);
    pivots_.resize(count);
    scaled_.resize(count);
    for (std::size_t column = 0; column < count; ++column) {
        columns_[column] = &entries_[column * height];
        columns_[column][storedAbove_] = 1;
    }
    for (std::size_t k = 0; k < jacobian.entries().size(); ++k) {
        const PartialDerivative& entry = jacobian.entries()[k];
        const std::size_t column = layout_->places[entry.column];
        if (units[entry.row] != 0) {
            columns_[column][storedAbove_ + layout_->places[entry.row] - column] -=
                gamma * jacobian.values()[k] * units[entry.column] / units[entry.row];
        }
    }
    return SUNDlsMat_bandGBTRF(columns_.data(), asIndex(count), asIndex(layout_->above),
                               asIndex(layout_->below), asIndex(storedAbove_), pivots_.data()) == 0;
}

void NewtonMatrix::solve(const double* right, double* solution) {
    const std::vector<std::size_t>& places = layout_->places;
    for (std::size_t i = 0; i < places.size(); ++i) {
        scaled_[places[i]] = units_[i] != 0 ? right[i] / units_[i] : 0;
    }
    SUNDlsMat_bandGBTRS(columns_.data(), asIndex(places.size()), asIndex(storedAbove_),
                        asIndex(layout_->below), pivots_.data(), scaled_.data());
    for (std::size_t i = 0; i < places.size(); ++i) {
        solution[i] = scaled_[places[i]] * units_[i];
    }
}

}  // namespace meander

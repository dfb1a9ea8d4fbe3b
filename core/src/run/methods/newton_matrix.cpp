#include "run/methods/newton_matrix.h"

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
    const std::span<const PartialDerivative> entries = jacobian.entries();
    units_.assign(units.begin(), units.end());
    scaled_.resize(units.size());
    values_.resize(entries.size());
    for (std::size_t k = 0; k < entries.size(); ++k) {
        const double unit = units[entries[k].row];
        values_[k] =
            unit == 0 ? 0 : -gamma * jacobian.values()[k] * units[entries[k].column] / unit;
    }
    if (layout_->isNarrow()) {
        sparse_.reset();
        return factoriseBand(entries);
    }
    std::vector<SparseFactors::Place> places(entries.size());
    std::ranges::transform(entries, places.begin(), [](const PartialDerivative& entry) {
        return std::pair(entry.row, entry.column);
    });
    return (sparse_ ? *sparse_ : sparse_.emplace()).factorise(units.size(), places, values_);
}

bool NewtonMatrix::factoriseBand(std::span<const PartialDerivative> entries) {
    const std::size_t count = units_.size();
    storedAbove_ = std::min(count - 1, layout_->above + layout_->below);
    const std::size_t height = storedAbove_ + 1 + layout_->below;
    entries_.assign(count * height, 0);
    columns_.resize(count);
    pivots_.resize(count);
    for (std::size_t column = 0; column < count; ++column) {
        columns_[column] = &entries_[column * height];
        columns_[column][storedAbove_] = 1;
    }
    for (std::size_t k = 0; k < entries.size(); ++k) {
        const std::size_t column = layout_->places[entries[k].column];
        columns_[column][storedAbove_ + layout_->places[entries[k].row] - column] += values_[k];
    }
    return SUNDlsMat_bandGBTRF(columns_.data(), asIndex(count), asIndex(layout_->above),
                               asIndex(layout_->below), asIndex(storedAbove_), pivots_.data()) == 0;
}

void NewtonMatrix::solve(const double* right, double* solution) {
    const std::size_t count = units_.size();
    const auto placeOf = [this](std::size_t i) { return sparse_ ? i : layout_->places[i]; };
    for (std::size_t i = 0; i < count; ++i) {
        scaled_[placeOf(i)] = units_[i] != 0 ? right[i] / units_[i] : 0;
    }
    if (sparse_) {
        sparse_->solveInPlace(scaled_);
    } else {
        SUNDlsMat_bandGBTRS(columns_.data(), asIndex(count), asIndex(storedAbove_),
                            asIndex(layout_->below), pivots_.data(), scaled_.data());
    }
    for (std::size_t i = 0; i < count; ++i) {
        solution[i] = scaled_[placeOf(i)] * units_[i];
    }
}

}  // namespace meander

#include "cycles/totals.h"

namespace meander {
namespace {

/// A row for each of some states scattered round the path: the change in each variable there.
Matrix sampleChanges(Flow& flow, const Path& path) {
    Matrix changes(path.width + 24, path.width);
    double count = 0;
    const auto scatter = [&] {
        ++count;
        return std::fmod(count * count * std::sqrt(2.0) + count * std::sqrt(3.0), 1.0);
    };
    for (std::size_t sample = 0; sample < changes.rows(); ++sample) {
        const std::size_t row = sample * path.rows() / changes.rows();
        State state = path.state(row);
        for (double& value : state) {
            value *= 0.7 + 0.4 * scatter();
        }
        const State change =
            plusMultiple(flow.rates(state, path.times[row]), flow.model().discrete ? -1 : 0, state);
        if (std::ranges::all_of(change, [](double value) { return std::isfinite(value); })) {
            std::ranges::copy(change, &changes(sample, 0));
        }
    }
    return changes;
}

/// Divides each column by its greatest entry, and returns those.
Units normaliseColumns(Matrix& matrix) {
    Units units{State(matrix.columns(), 1e-150)};
    for (std::size_t i = 0; i < matrix.entries().size(); ++i) {
        double& size = units.sizes[i % matrix.columns()];
        size = std::max(size, std::abs(matrix.entries()[i]));
    }
    for (std::size_t i = 0; i < matrix.entries().size(); ++i) {
        matrix.entries()[i] /= units.sizes[i % matrix.columns()];
    }
    return units;
}

/// Samples can miss a brief pulse that changes a total.
bool staysConstant(const State& weights, const Path& path) {
    Range totals{HUGE_VAL, -HUGE_VAL};
    double greatestTerm = 0;
    for (std::size_t row = 0; row < path.rows(); ++row) {
        const double total = dot(weights, path.row(row));
        totals = {std::min(totals.low, total), std::max(totals.high, total)};
        for (std::size_t i = 0; i < path.width; ++i) {
            greatestTerm = std::max(greatestTerm, std::abs(weights[i] * path.row(row)[i]));
        }
    }
    return totals.width() <= 1e-10 * greatestTerm;
}

}  // namespace

std::vector<State> totalsAlong(Flow& flow, const Path& path) {
    Matrix changes = sampleChanges(flow, path);
    const Units units = normaliseColumns(changes);
    const SingularValues parts = singularValuesOf(changes);
    std::vector<State> totals;
    for (std::size_t column = 0; column < path.width; ++column) {
        if (parts.values[column] > 1e-13 * parts.values[0]) {
            continue;
        }
        State weights(path.width);
        for (std::size_t i = 0; i < path.width; ++i) {
            const double weight = parts.right(i, column);
            // A variable that never changes is at rest, which is dealt with apart.
            const bool counts = std::abs(weight) > 1e-11 && units.sizes[i] > 1e-150;
            weights[i] = counts ? weight / units.sizes[i] : 0;
        }
        if (staysConstant(weights, path)) {
            totals.push_back(weights);
        }
    }
    return totals;
}

}  // namespace meander

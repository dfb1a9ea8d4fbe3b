#pragma once

#include <complex>

#include "analyses/continuation/piece_batch.h"

namespace meander {

/// Finds the Floquet multipliers of loops.
class Multipliers {
public:
    explicit Multipliers(CycleField& field) : batch_(field), field_(&field) {}

    /// Their logarithms, but for the trivial one. Empty if they fail.
    [[nodiscard]] std::vector<std::complex<double>> logarithms(const Loop& loop);

private:
    double logContraction(const Loop& loop);
    std::vector<PieceBatch::Part> partsOf(const Loop& loop);
    /// Carries the columns of a matrix across the part in one lane of the batch.
    void carry(std::size_t lane, const Matrix& from, Matrix& to);

    PieceBatch batch_;
    CycleField* field_;
};

}  // namespace meander

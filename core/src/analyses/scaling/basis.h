#pragma once

#include <span>
#include <stop_token>
#include <vector>

#include "analyses/scaling/symmetries.h"

namespace meander::scaling {

/// The parameters that serve as units, and so become 1.
class Basis {
public:
    /// The symmetries must outlive it.
    explicit Basis(const Symmetries& symmetries, std::span<const std::size_t> parameters = {});

    /// A change of units can still alter this unknown.
    [[nodiscard]] bool isFree(std::size_t unknown) const;
    /// The parameter must be free.
    void add(std::size_t parameter);
    [[nodiscard]] const std::vector<std::size_t>& parameters() const { return parameters_; }

    /// Of an unknown that is not free, in powers of the parameters.
    [[nodiscard]] Exponents scaleOf(std::size_t unknown) const;
    /// What is still free keeps its unit: time first, then the variables, then the parameters.
    [[nodiscard]] Scales scales() const;

private:
    const Symmetries* symmetries_;
    Echelon echelon_;
    std::vector<std::size_t> parameters_;
};

/// Adds as many of the candidates as can be added, chosen for simple scales and groups.
[[nodiscard]] Basis completed(const Symmetries& symmetries, Basis basis,
                              std::span<const std::size_t> candidates, const std::stop_token& stop);

}  // namespace meander::scaling

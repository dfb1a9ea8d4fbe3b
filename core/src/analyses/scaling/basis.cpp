#include "analyses/scaling/basis.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace meander::scaling {
namespace {

/// The number of factors in all scales and groups. A root counts as many.
double complexityOf(const Symmetries& symmetries, const Basis& basis) {
    constexpr double costOfRoot = 10;
    const Scales scales = basis.scales();
    double complexity = 0;
    for (const Exponents& scale : scales) {
        for (const auto& [parameter, power] : scale) {
            complexity += std::abs(boost::rational_cast<double>(power)) +
                          (power.denominator() > 1 ? costOfRoot : 0);
        }
    }
    // A start value makes a poor unit where the equations offer one.
    for (const std::size_t parameter : basis.parameters()) {
        const auto starts = std::ranges::count(symmetries.startParameters, parameter);
        complexity += costOfRoot * static_cast<double>(starts);
    }
    return complexity;
}

}  // namespace

Basis::Basis(const Symmetries& symmetries, std::span<const std::size_t> parameters)
    : symmetries_(&symmetries) {
    for (const std::size_t parameter : parameters) {
        add(parameter);
    }
}

bool Basis::isFree(std::size_t unknown) const {
    const Exponents rest = echelon_.reduced(symmetries_->units[unknown]);
    return !rest.empty() && rest.begin()->first < symmetries_->unknowns.count();
}

void Basis::add(std::size_t parameter) {
    // The parameter's size is a further unknown, which comes last and so is never solved for.
    Exponents condition = symmetries_->units[parameter];
    condition[symmetries_->unknowns.count() + parameter] = -1;
    echelon_.requireZero(std::move(condition));
    parameters_.push_back(parameter);
}

Exponents Basis::scaleOf(std::size_t unknown) const {
    Exponents scale;
    for (const auto& [size, power] : echelon_.reduced(symmetries_->units[unknown])) {
        scale[size - symmetries_->unknowns.count()] = power;
    }
    return scale;
}

Scales Basis::scales() const {
    const Unknowns& unknowns = symmetries_->unknowns;
    Basis settled = *this;
    Scales scales(unknowns.count());
    const auto settle = [&](std::size_t unknown) {
        if (settled.isFree(unknown)) {
            settled.echelon_.requireZero(symmetries_->units[unknown]);
        }
        scales[unknown] = settled.scaleOf(unknown);
    };
    settle(unknowns.time());
    for (std::size_t i = 0; i < unknowns.variables; ++i) {
        settle(unknowns.variable(i));
    }
    for (std::size_t parameter = 0; parameter < unknowns.parameters; ++parameter) {
        settle(parameter);
    }
    return scales;
}

Basis completed(const Symmetries& symmetries, Basis basis, std::span<const std::size_t> candidates,
                const std::stop_token& stop) {
    const std::size_t fixed = basis.parameters().size();
    for (const std::size_t candidate : candidates) {
        if (basis.isFree(candidate)) {
            basis.add(candidate);
        }
    }
    // Exchanges one parameter for another while that helps. A tie goes to the one written first.
    std::size_t trialsLeft = 100'000 / symmetries.unknowns.count();
    double least = complexityOf(symmetries, basis);
    const auto improveWith = [&](std::size_t candidate) {
        for (const auto& [leaving, power] : basis.scaleOf(candidate)) {
            std::vector<std::size_t> parameters = basis.parameters();
            const auto place = std::ranges::find(parameters, leaving);
            if (leaving == candidate || std::cmp_less(place - parameters.begin(), fixed) ||
                trialsLeft == 0 || stop.stop_requested()) {
                continue;
            }
            --trialsLeft;
            *place = candidate;
            Basis trial(symmetries, parameters);
            if (const double complexity = complexityOf(symmetries, trial); complexity < least) {
                least = complexity;
                basis = std::move(trial);
                return true;
            }
        }
        return false;
    };
    while (std::ranges::any_of(candidates, improveWith)) {
    }
    return basis;
}

}  // namespace meander::scaling

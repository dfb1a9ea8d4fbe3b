#pragma once

#include <memory>
#include <span>
#include <vector>

#include "meander/model.h"

namespace meander {

struct CompiledSystem;

/// A model made ready to evaluate. Parameters stay inputs, so one System serves every setting of
/// them. It is immutable, cheap to copy, and safe to use from several threads at once.
class System {
public:
    explicit System(Model model);

    [[nodiscard]] const Model& model() const;

    /// The variables' rates of change at one point.
    [[nodiscard]] std::vector<double> rates(const Conditions& conditions, double time,
                                            std::span<const double> state) const;

    /// The named quantities at one point.
    [[nodiscard]] std::vector<double> quantities(const Conditions& conditions, double time,
                                                 std::span<const double> state) const;

    /// Opaque: for the library's own analyses.
    [[nodiscard]] const CompiledSystem& compiled() const { return *compiled_; }

private:
    std::shared_ptr<const CompiledSystem> compiled_;
};

}  // namespace meander

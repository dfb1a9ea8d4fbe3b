#pragma once

#include <array>
#include <string_view>
#include <utility>
#include <vector>

#include "benchmarks/peers/models.h"

namespace meander::peers {

enum class OdeintMethod { CashKarp, Dopri5, Fehlberg78, BulirschStoer };

constexpr std::array<std::pair<OdeintMethod, std::string_view>, 4> odeintMethods{{
    {OdeintMethod::CashKarp, "cash_karp54"},
    {OdeintMethod::Dopri5, "dopri5"},
    {OdeintMethod::Fehlberg78, "fehlberg78"},
    {OdeintMethod::BulirschStoer, "bulirsch_stoer"},
}};

template <class Model>
struct Odeint {
    using State = typename Model::State;
    using Steps = std::vector<std::pair<double, State>>;

    /// The state at `until`. The tolerance is both relative and absolute.
    State adaptively(OdeintMethod method, double tolerance, Steps* steps = nullptr) const;
    [[nodiscard]] State byRk4(int steps) const;
    /// The greatest error of a step's end, as a share of the state's size there.
    [[nodiscard]] double errorOf(const Steps& steps) const;
    [[nodiscard]] static double distance(const State& state, const State& exact);

    Model model{};
    State start{};
    double until = Model::until;
};

}  // namespace meander::peers

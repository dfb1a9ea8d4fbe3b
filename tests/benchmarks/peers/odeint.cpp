#include "benchmarks/peers/odeint.h"

#include <boost/numeric/odeint/integrate/integrate_adaptive.hpp>
#include <boost/numeric/odeint/stepper/bulirsch_stoer.hpp>
#include <boost/numeric/odeint/stepper/generation.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta4.hpp>

namespace meander::peers {

namespace odeint = boost::numeric::odeint;

template <class Model>
auto Odeint<Model>::adaptively(OdeintMethod method, double tolerance, Steps* steps) const -> State {
    const auto by = [&](auto stepper) {
        State state = start;
        odeint::integrate_adaptive(std::move(stepper), model, state, 0.0, until,
                                   Model::until / 1000, [steps](const State& at, double time) {
                                       if (steps != nullptr) {
                                           steps->emplace_back(time, at);
                                       }
                                   });
        return state;
    };
    const auto controlled = [&](const auto& pair) {
        return by(odeint::make_controlled(tolerance, tolerance, pair));
    };
    switch (method) {
    case OdeintMethod::CashKarp:
        return controlled(odeint::runge_kutta_cash_karp54<State>());
    case OdeintMethod::Dopri5:
        return controlled(odeint::runge_kutta_dopri5<State>());
    case OdeintMethod::Fehlberg78:
        return controlled(odeint::runge_kutta_fehlberg78<State>());
    case OdeintMethod::BulirschStoer:
        break;
    }
    return by(odeint::bulirsch_stoer<State>(tolerance, tolerance));
}

template <class Model>
auto Odeint<Model>::byRk4(int steps) const -> State {
    odeint::runge_kutta4<State> stepper;
    const double dt = until / steps;
    State state = start;
    for (int step = 0; step < steps; ++step) {
        stepper.do_step(model, state, step * dt, dt);
    }
    return state;
}

template <class Model>
double Odeint<Model>::errorOf(const Steps& steps) const {
    constexpr int finerBy = 32;
    odeint::runge_kutta_fehlberg78<State> stepper;
    State exact = start;
    double worst = 0;
    for (std::size_t row = 1; row < steps.size(); ++row) {
        const double dt = (steps[row].first - steps[row - 1].first) / finerBy;
        for (int step = 0; step < finerBy; ++step) {
            stepper.do_step(model, exact, 0, dt);
        }
        worst = std::max(worst, distance(steps[row].second, exact));
    }
    return worst;
}

template <class Model>
double Odeint<Model>::distance(const State& state, const State& exact) {
    double gap = 0;
    double size = 0;
    for (std::size_t i = 0; i < state.size(); ++i) {
        gap = std::max(gap, std::abs(state[i] - exact[i]));
        size = std::max(size, std::abs(exact[i]));
    }
    return gap / size;
}

template struct Odeint<HollingTanner>;
template struct Odeint<Lorenz>;
template struct Odeint<FisheryThreshold>;
template struct Odeint<Seir>;

}  // namespace meander::peers

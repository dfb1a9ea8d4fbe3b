#include <array>
#include <boost/numeric/odeint/integrate/integrate_adaptive.hpp>
#include <boost/numeric/odeint/stepper/generation.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta4.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta_dopri5.hpp>

#include "benchmarks/race.h"
#include "meander/catalogue.h"
#include "meander/language.h"
#include "meander/solve.h"

namespace meander {
namespace {

namespace odeint = boost::numeric::odeint;

// The peers take their parameters at run time, in the order of the model's text.
struct HollingTanner {
    using State = std::array<double, 2>;
    static constexpr std::string_view id = "holling-tanner";
    static constexpr double until = 600;
    std::array<double, 6> parameters;

    void operator()(const State& state, State& rates, double /*time*/) const {
        const auto [r1, r2, c1, c3, th, capacity] = parameters;
        const auto [x, y] = state;
        rates = {r1 * x * (1 - x / capacity) - c1 * x / (1 + th * c1 * x) * y,
                 r2 * y * (1 - y / (c3 * x))};
    }
};

struct Lorenz {
    using State = std::array<double, 3>;
    static constexpr std::string_view id = "lorenz";
    static constexpr double until = 15;  ///< Much later, chaos leaves no error to compare.
    std::array<double, 3> parameters;

    void operator()(const State& state, State& rates, double /*time*/) const {
        const auto [sigma, rho, beta] = parameters;
        const auto [x, y, z] = state;
        rates = {sigma * (y - x), x * (rho - z) - y, x * y - beta * z};
    }
};

struct FisheryThreshold {
    using State = std::array<double, 1>;
    static constexpr std::string_view id = "fishery-threshold";
    static constexpr double until = 40;
    std::array<double, 5> parameters;

    void operator()(const State& state, State& rates, double /*time*/) const {
        const auto [r0, r1, yield, threshold, width] = parameters;
        const double n = state[0];
        rates = {r0 * n * std::exp(-r1 * n) - yield / 2 * (1 + std::tanh((n - threshold) / width))};
    }
};

template <class Peer>
struct Contest {
    using State = typename Peer::State;

    Contest() {
        conditions.span = {0, Peer::until};
        std::ranges::copy(conditions.parameters, peer.parameters.begin());
        std::ranges::copy(conditions.start, start.begin());
    }

    [[nodiscard]] State ours(const SolveOptions& options) const {
        State end{};
        std::ranges::transform(solve(system, conditions, options).variables, end.begin(),
                               [](const auto& column) { return column.back(); });
        return end;
    }

    [[nodiscard]] State byRk4(int steps) const {
        odeint::runge_kutta4<State> stepper;
        const double dt = conditions.span.high / steps;
        State state = start;
        for (int step = 0; step < steps; ++step) {
            stepper.do_step(peer, state, step * dt, dt);
        }
        return state;
    }

    template <class Observer = odeint::null_observer>
    [[nodiscard]] State byDopri5(double tolerance, Observer observer = {}) const {
        State state = start;
        odeint::integrate_adaptive(
            odeint::make_controlled<odeint::runge_kutta_dopri5<State>>(tolerance, tolerance), peer,
            state, 0.0, conditions.span.high, 1e-3, observer);
        return state;
    }

    /// The greatest error of a step's end, as a share of the state's size there.
    [[nodiscard]] double errorOf(const std::vector<std::pair<double, State>>& rows) const {
        constexpr int finerBy = 32;
        odeint::runge_kutta_dopri5<State> stepper;
        State exact = start;
        double worst = 0;
        for (std::size_t row = 1; row < rows.size(); ++row) {
            const double dt = (rows[row].first - rows[row - 1].first) / finerBy;
            for (int step = 0; step < finerBy; ++step) {
                stepper.do_step(peer, exact, 0, dt);
            }
            worst = std::max(worst, distance(rows[row].second, exact));
        }
        return worst;
    }

    static double distance(const State& state, const State& exact) {
        double gap = 0;
        double size = 0;
        for (std::size_t i = 0; i < state.size(); ++i) {
            gap = std::max(gap, std::abs(state[i] - exact[i]));
            size = std::max(size, std::abs(exact[i]));
        }
        return gap / size;
    }

    System system{parseModel(findBuiltInModel(Peer::id).value().text).model.value()};
    Conditions conditions = system.model().conditions();
    Peer peer{};
    State start{};
};

/// We keep a row for every 1,000 steps, or thin as the window does. Odeint keeps only the end.
template <class Peer>
void rk4AgainstOdeint(benchmark::State& state) {
    constexpr int steps = 200'000;
    const Contest<Peer> contest;
    SolveOptions options{.method = Method::Rk4, .dt = Peer::until / steps};
    if (state.range(0) == 0) {
        options.every = 1000 * Peer::until / steps;
    } else {
        options.mostRows = 1000;
    }
    race(
        state, [&] { return contest.ours(options); }, [&] { return contest.byRk4(steps); });
    state.counters["difference"] = contest.distance(contest.ours(options), contest.byRk4(steps));
}
BENCHMARK(rk4AgainstOdeint<HollingTanner>)->ArgName("thinned")->DenseRange(0, 1);
BENCHMARK(rk4AgainstOdeint<Lorenz>)->ArgName("thinned")->DenseRange(0, 1);
BENCHMARK(rk4AgainstOdeint<FisheryThreshold>)->ArgName("thinned")->DenseRange(0, 1);

/// We run at the default tolerance, and Odeint at the loosest that is as accurate along the run.
/// Both give only the end.
template <class Peer>
void rk45AgainstOdeint(benchmark::State& state) {
    using State = typename Peer::State;
    const Contest<Peer> contest;
    std::vector<std::pair<double, State>> rows;
    streamSolution(contest.system, contest.conditions, {.method = Method::Rk45, .leastRows = 0},
                   [&](double time, auto variables, auto /*quantities*/) {
                       std::ranges::copy(variables,
                                         rows.emplace_back(time, State{}).second.begin());
                   });
    const double error = contest.errorOf(rows);
    state.counters["steps"] = static_cast<double>(rows.size() - 1);
    const auto errorAt = [&](double tolerance) {
        rows.clear();
        static_cast<void>(contest.byDopri5(
            tolerance, [&](const State& at, double time) { rows.emplace_back(time, at); }));
        return contest.errorOf(rows);
    };
    double tolerance = 1e-8;
    while (errorAt(tolerance) > error && tolerance > 1e-14) {
        tolerance /= 1.1;
    }
    const SolveOptions options{.method = Method::Rk45, .every = Peer::until};
    race(
        state, [&] { return contest.ours(options); }, [&] { return contest.byDopri5(tolerance); });
    state.counters["error"] = error;
    state.counters["odeintError"] = errorAt(tolerance);
    state.counters["odeintSteps"] = static_cast<double>(rows.size() - 1);
}
BENCHMARK(rk45AgainstOdeint<HollingTanner>);
BENCHMARK(rk45AgainstOdeint<Lorenz>);
BENCHMARK(rk45AgainstOdeint<FisheryThreshold>);

}  // namespace
}  // namespace meander

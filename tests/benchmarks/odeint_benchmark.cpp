#include "benchmarks/built_in.h"
#include "benchmarks/equal_error.h"
#include "meander/solve.h"

namespace meander {
namespace {

using peers::FisheryThreshold;
using peers::HollingTanner;
using peers::Lorenz;
using peers::OdeintMethod;
using peers::Seir;

template <class Peer>
struct Contest {
    using State = typename Peer::State;
    using Steps = typename peers::Odeint<Peer>::Steps;

    Contest() {
        conditions.span = {0, Peer::until};
        std::ranges::copy(conditions.parameters, odeint.model.parameters.begin());
        std::ranges::copy(conditions.start, odeint.start.begin());
    }

    [[nodiscard]] State ours(const SolveOptions& options) const {
        State end{};
        std::ranges::transform(solve(system, conditions, options).variables, end.begin(),
                               [](const auto& column) { return column.back(); });
        return end;
    }

    [[nodiscard]] double ourError(Method method, double tolerance) const {
        Steps steps;
        streamSolution(
            system, conditions, {.method = method, .relativeTolerance = tolerance, .leastRows = 0},
            [&](double time, auto variables, auto /*quantities*/) {
                std::ranges::copy(variables, steps.emplace_back(time, State{}).second.begin());
            });
        return odeint.errorOf(steps);
    }

    [[nodiscard]] double theirError(OdeintMethod method, double tolerance) const {
        Steps steps;
        odeint.adaptively(method, tolerance, &steps);
        return odeint.errorOf(steps);
    }

    System system = builtIn(Peer::id);
    Conditions conditions = system.model().conditions();
    peers::Odeint<Peer> odeint;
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
        state, [&] { return contest.ours(options); }, [&] { return contest.odeint.byRk4(steps); });
    state.counters["difference"] =
        contest.odeint.distance(contest.ours(options), contest.odeint.byRk4(steps));
}
BENCHMARK(rk4AgainstOdeint<HollingTanner>)->ArgName("thinned")->DenseRange(0, 1);
BENCHMARK(rk4AgainstOdeint<Lorenz>)->ArgName("thinned")->DenseRange(0, 1);
BENCHMARK(rk4AgainstOdeint<FisheryThreshold>)->ArgName("thinned")->DenseRange(0, 1);

/// We run at the default tolerance, and Odeint at the loosest that is as accurate along the run.
/// Both give only the end.
template <class Peer>
void rk45AgainstOdeint(benchmark::State& state) {
    const Contest<Peer> contest;
    const double error = contest.ourError(Method::Rk45, 1e-10);
    const double tolerance = loosestTolerance(
        error, [&](double trial) { return contest.theirError(OdeintMethod::Dopri5, trial); });
    const SolveOptions options{.method = Method::Rk45, .every = Peer::until};
    race(
        state, [&] { return contest.ours(options); },
        [&] { return contest.odeint.adaptively(OdeintMethod::Dopri5, tolerance); });
    state.counters["error"] = error;
}
BENCHMARK(rk45AgainstOdeint<HollingTanner>);
BENCHMARK(rk45AgainstOdeint<Lorenz>);
BENCHMARK(rk45AgainstOdeint<FisheryThreshold>);

/// Each method runs at the loosest tolerance that keeps so many digits all along the run. Ours is
/// a whole call of `solve`, on a System that has run before. The label names Odeint's quickest.
template <class Peer>
void autoAgainstOdeint(benchmark::State& state) {
    const Contest<Peer> contest;
    const double error = std::pow(10.0, -static_cast<double>(state.range(0)));
    const SolveOptions options{
        .relativeTolerance = loosestTolerance(
            error, [&](double trial) { return contest.ourError(Method::Auto, trial); }),
        .every = Peer::until};
    const auto theirs = quickestOdeint(state, [&](OdeintMethod method) {
        const double tolerance = loosestTolerance(
            error, [&](double trial) { return contest.theirError(method, trial); });
        return
            [&contest, method, tolerance] { return contest.odeint.adaptively(method, tolerance); };
    });
    race(
        state, [&] { return contest.ours(options); }, theirs);
    state.counters["error"] = contest.ourError(Method::Auto, options.relativeTolerance.value_or(0));
}
BENCHMARK(autoAgainstOdeint<HollingTanner>)->ArgName("digits")->Arg(6)->Arg(10);
BENCHMARK(autoAgainstOdeint<Lorenz>)->ArgName("digits")->Arg(6)->Arg(10);
BENCHMARK(autoAgainstOdeint<FisheryThreshold>)->ArgName("digits")->Arg(6)->Arg(10);
BENCHMARK(autoAgainstOdeint<Seir>)->ArgName("digits")->Arg(6)->Arg(10);

}  // namespace
}  // namespace meander

#include <benchmark/benchmark.h>
#include <cvode/cvode.h>
#include <nvector/nvector_serial.h>
#if __has_include(<sundials/sundials_context.hpp>)
#include <sundials/sundials_context.hpp>
#endif
#include <sunlinsol/sunlinsol_dense.h>

#include <algorithm>
#include <cmath>
#include <ctime>

#include "meander/language.h"
#include "meander/solve.h"

namespace meander {
namespace {

struct StiffProblem {
    const char* text;
    CVRhsFn rates;
    CVLsJacFn jacobian;
    std::vector<double> least;  ///< The smallest size of each variable that matters.
    std::vector<double> end;    ///< The true values.
};

int robertsonRates(double /*time*/, N_Vector state, N_Vector rates, void* /*data*/) {
    const double* y = NV_DATA_S(state);
    double* f = NV_DATA_S(rates);
    f[0] = -0.04 * y[0] + 1e4 * y[1] * y[2];
    f[2] = 3e7 * y[1] * y[1];
    f[1] = -f[0] - f[2];
    return 0;
}

int vanDerPolRates(double /*time*/, N_Vector state, N_Vector rates, void* /*data*/) {
    const double* y = NV_DATA_S(state);
    double* f = NV_DATA_S(rates);
    f[0] = y[1];
    f[1] = 1000 * (1 - y[0] * y[0]) * y[1] - y[0];
    return 0;
}

// Column by column.
std::array<double, 9> robertsonJacobian(const double* y) {
    return {-0.04,      0.04,       0,           1e4 * y[2], -1e4 * y[2] - 6e7 * y[1],
            6e7 * y[1], 1e4 * y[1], -1e4 * y[1], 0};
}

std::array<double, 4> vanDerPolJacobian(const double* y) {
    return {0, -2000 * y[0] * y[1] - 1, 1, 1000 * (1 - y[0] * y[0])};
}

template <auto entries>
int fillJacobian(double /*time*/, N_Vector state, N_Vector /*rates*/, SUNMatrix matrix,
                 void* /*data*/, N_Vector /*scratch*/, N_Vector /*scratch*/, N_Vector /*scratch*/) {
    std::ranges::copy(entries(NV_DATA_S(state)), SUNDenseMatrix_Data(matrix));
    return 0;
}

StiffProblem robertson() {
    return {
        "a' = -0.04 a + 1e4 b c\nb' = 0.04 a - 1e4 b c - 3e7 b^2\nc' = 3e7 b^2\n"
        "a(0) = 1\nb(0) = 0\nc(0) = 0\nt in [0, 1e5]",
        robertsonRates,
        fillJacobian<robertsonJacobian>,
        {1e-2, 1e-7, 1e-2},
        {0.01786592114209992, 7.274751468436516e-08, 0.9821340061103839}};
}

StiffProblem vanDerPol() {
    return {"x' = y\ny' = 1000 (1 - x^2) y - x\nx(0) = 2\ny(0) = 0\nt in [0, 2000]",
            vanDerPolRates,
            fillJacobian<vanDerPolJacobian>,
            {1, 1e-3},
            {1.706167732170469, -0.0008928097010248125}};
}

/// CVODE as its guide sets it up, keeping only the last state.
std::vector<double> solveDirectly(const StiffProblem& problem, const Conditions& conditions,
                                  double tolerance) {
    std::vector<double> values = conditions.start;
    std::vector<double> floors = problem.least;
    std::ranges::for_each(floors, [&](double& floor) { floor *= tolerance; });
    const auto count = static_cast<sunindextype>(values.size());
    const sundials::Context context;
    N_Vector state = N_VMake_Serial(count, values.data(), context);
    N_Vector absolute = N_VMake_Serial(count, floors.data(), context);
    SUNMatrix matrix = SUNDenseMatrix(count, count, context);
    SUNLinearSolver solver = SUNLinSol_Dense(state, matrix, context);
    void* memory = CVodeCreate(CV_BDF, context);
    CVodeInit(memory, problem.rates, conditions.span.low, state);
    CVodeSVtolerances(memory, tolerance, absolute);
    CVodeSetLinearSolver(memory, solver, matrix);
    CVodeSetJacFn(memory, problem.jacobian);
    CVodeSetMaxNumSteps(memory, -1);
    double reached = 0;
    CVode(memory, conditions.span.high, state, &reached, CV_NORMAL);
    CVodeFree(&memory);
    SUNLinSolFree(solver);
    SUNMatDestroy(matrix);
    N_VDestroy(absolute);
    N_VDestroy(state);
    return values;
}

std::vector<double> solveByDefault(const System& system, const Conditions& conditions) {
    std::vector<double> values;
    for (const std::vector<double>& column : solve(system, conditions).variables) {
        values.push_back(column.back());
    }
    return values;
}

double errorOf(const StiffProblem& problem, const std::vector<double>& values) {
    double worst = 0;
    for (std::size_t i = 0; i < values.size(); ++i) {
        worst = std::max(worst, std::abs(values[i] / problem.end[i] - 1));
    }
    return worst;
}

template <class Work>
double processorTime(const Work& work) {
    const std::clock_t start = std::clock();
    benchmark::DoNotOptimize(work());
    return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

/// `ratio` is our time at the defaults over CVODE's at the loosest tolerance that is as accurate.
void againstCvode(benchmark::State& state, const StiffProblem& problem) {
    const System system(parseModel(problem.text).model.value());
    const Conditions conditions = system.model().conditions();
    const double error = errorOf(problem, solveByDefault(system, conditions));
    double tolerance = 1e-6;
    const auto direct = [&] { return solveDirectly(problem, conditions, tolerance); };
    while (errorOf(problem, direct()) > error && tolerance > 1e-14) {
        tolerance /= 1.5;
    }
    double ours = 0;
    double theirs = 0;
    while (state.KeepRunning()) {
        ours += processorTime([&] { return solveByDefault(system, conditions); });
        state.PauseTiming();
        theirs += processorTime(direct);
        state.ResumeTiming();
    }
    state.counters["ratio"] = ours / theirs;
    state.counters["error"] = error;
    state.counters["cvodeError"] = errorOf(problem, direct());
}
BENCHMARK_CAPTURE(againstCvode, robertson, robertson())->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(againstCvode, vanDerPol, vanDerPol())->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace meander

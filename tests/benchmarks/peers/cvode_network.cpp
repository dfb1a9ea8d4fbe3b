#include "benchmarks/peers/cvode_network.h"

#include <cvode/cvode.h>
#include <nvector/nvector_serial.h>
#if __has_include(<sundials/sundials_context.hpp>)
#include <sundials/sundials_context.hpp>
#endif
#include <sunlinsol/sunlinsol_dense.h>
#include <sunlinsol/sunlinsol_spgmr.h>
#include <sunmatrix/sunmatrix_sparse.h>
#ifdef MEANDER_KLU
#include <sunlinsol/sunlinsol_klu.h>
#endif

#include <algorithm>
#include <map>

namespace meander::peers {
namespace {

struct NetworkProblem {
    explicit NetworkProblem(const RandomNetwork& source)
        : network(&source), size(source.start.size()), diagonal(size), columnStarts(size + 1) {
        std::map<std::pair<std::size_t, std::size_t>, std::size_t> entries;  // By column, then row.
        forEachSlope(source.start.data(), [&](std::size_t row, std::size_t column, double) {
            entries[{column, row}] = 0;
        });
        for (auto& [place, index] : entries) {
            index = rows.size();
            rows.push_back(static_cast<sunindextype>(place.second));
            columnStarts[place.first + 1] = static_cast<sunindextype>(rows.size());
        }
        forEachSlope(source.start.data(), [&](std::size_t row, std::size_t column, double) {
            slots.push_back(entries[{column, row}]);
        });
    }

    template <class Add>
    void forEachSlope(const double* x, const Add& add) const {
        for (const auto& [from, to, catalyst, catalysed, rate] : network->reactions) {
            const double slope = catalysed ? rate * x[catalyst] : rate;
            add(from, from, -slope);
            add(to, from, slope);
            if (catalysed) {
                add(from, catalyst, -rate * x[from]);
                add(to, catalyst, rate * x[from]);
            }
        }
    }

    const RandomNetwork* network;
    std::size_t size;
    std::vector<double> diagonal;
    std::vector<sunindextype> columnStarts;
    std::vector<sunindextype> rows;
    std::vector<std::size_t> slots;  ///< Of each slope, among the entries.
};

NetworkProblem& problemIn(void* data) {
    return *static_cast<NetworkProblem*>(data);
}

int networkRates(double /*time*/, N_Vector state, N_Vector rates, void* data) {
    const double* x = NV_DATA_S(state);
    double* f = NV_DATA_S(rates);
    std::fill_n(f, problemIn(data).size, 0);
    for (const auto& [from, to, catalyst, catalysed, rate] : problemIn(data).network->reactions) {
        const double flow = rate * x[from] * (catalysed ? x[catalyst] : 1);
        f[from] -= flow;
        f[to] += flow;
    }
    return 0;
}

int networkJacobian(double /*time*/, N_Vector state, N_Vector /*rates*/, SUNMatrix matrix,
                    void* data, N_Vector /*scratch*/, N_Vector /*scratch*/, N_Vector /*scratch*/) {
    const NetworkProblem& problem = problemIn(data);
    const bool dense = SUNMatGetID(matrix) == SUNMATRIX_DENSE;
    double* entries = dense ? SUNDenseMatrix_Data(matrix) : SUNSparseMatrix_Data(matrix);
    if (!dense) {
        std::ranges::copy(problem.columnStarts, SUNSparseMatrix_IndexPointers(matrix));
        std::ranges::copy(problem.rows, SUNSparseMatrix_IndexValues(matrix));
    }
    auto slot = problem.slots.begin();
    problem.forEachSlope(NV_DATA_S(state), [&](std::size_t row, std::size_t column, double slope) {
        entries[dense ? column * problem.size + row : *slot++] += slope;
    });
    return 0;
}

int findDiagonal(double /*time*/, N_Vector state, N_Vector /*rates*/, int /*mayReuse*/, int* fresh,
                 double /*gamma*/, void* data) {
    NetworkProblem& problem = problemIn(data);
    std::ranges::fill(problem.diagonal, 0);
    problem.forEachSlope(NV_DATA_S(state), [&](std::size_t row, std::size_t column, double slope) {
        problem.diagonal[row] += row == column ? slope : 0;
    });
    *fresh = SUNTRUE;
    return 0;
}

int precondition(double /*time*/, N_Vector /*state*/, N_Vector /*rates*/, N_Vector right,
                 N_Vector solution, double gamma, double /*tolerance*/, int /*side*/, void* data) {
    const std::vector<double>& diagonal = problemIn(data).diagonal;
    std::transform(diagonal.begin(), diagonal.end(), NV_DATA_S(right), NV_DATA_S(solution),
                   [gamma](double slope, double value) { return value / (1 - gamma * slope); });
    return 0;
}

}  // namespace

std::vector<std::string_view> cvodeSolvers() {
#ifdef MEANDER_KLU
    return {"klu", "gmres", "dense"};
#else
    return {"gmres", "dense"};
#endif
}

std::vector<double> solveByCvode(const RandomNetwork& network, std::string_view solver,
                                 double tolerance, double floor) {
    NetworkProblem problem(network);
    std::vector<double> values = network.start;
    const auto count = static_cast<sunindextype>(values.size());
    const sundials::Context context;
    N_Vector state = N_VMake_Serial(count, values.data(), context);
    SUNMatrix matrix = nullptr;
    SUNLinearSolver linear = nullptr;
    if (solver == "dense") {
        matrix = SUNDenseMatrix(count, count, context);
        linear = SUNLinSol_Dense(state, matrix, context);
    } else if (solver == "gmres") {
        linear = SUNLinSol_SPGMR(state, SUN_PREC_LEFT, 30, context);
    }
#ifdef MEANDER_KLU
    if (solver == "klu") {
        matrix = SUNSparseMatrix(count, count, problem.columnStarts.back(), CSC_MAT, context);
        linear = SUNLinSol_KLU(state, matrix, context);
        SUNLinSol_KLUSetOrdering(linear, 0);  // AMD, which fills in less here than the default.
    }
#endif
    void* memory = CVodeCreate(CV_BDF, context);
    CVodeInit(memory, networkRates, 0, state);
    CVodeSetUserData(memory, &problem);
    CVodeSStolerances(memory, tolerance, tolerance * floor);
    CVodeSetLinearSolver(memory, linear, matrix);
    if (matrix != nullptr) {
        CVodeSetJacFn(memory, networkJacobian);
    } else {
        CVodeSetPreconditioner(memory, findDiagonal, precondition);
    }
    CVodeSetMaxNumSteps(memory, -1);
    double reached = 0;
    CVode(memory, network.until, state, &reached, CV_NORMAL);
    CVodeFree(&memory);
    SUNLinSolFree(linear);
    SUNMatDestroy(matrix);
    N_VDestroy(state);
    return values;
}

}  // namespace meander::peers

#include "run/methods/cvode.h"

#include <cvode/cvode.h>
#include <nvector/nvector_serial.h>

#include <algorithm>
#include <cmath>
#include <new>

namespace meander {
namespace {

std::span<double> valuesOf(N_Vector vector) {
    const auto* content = static_cast<N_VectorContent_Serial>(vector->content);
    return {content->data, static_cast<std::size_t>(content->length)};
}

ImplicitProblem& problemOf(void* data) {
    return *static_cast<ImplicitProblem*>(data);
}

/// To CVODE, a positive status is a failure that a shorter step may mend.
int statusOf(bool succeeded) {
    return succeeded ? 0 : 1;
}

/// With valid arguments, setting up fails only for want of memory.
void require(bool succeeded) {
    if (!succeeded) {
        throw std::bad_alloc();
    }
}

/// SUNDIALS would write its warnings to standard output, in the middle of a table. We tell of every
/// failure ourselves.
bool makeSilentContext(SUNContext& context) {
#if SUNDIALS_VERSION_MAJOR >= 7
    return SUNContext_Create(SUN_COMM_NULL, &context) == 0 &&
           SUNContext_ClearErrHandlers(context) == 0 && SUNContext_SetLogger(context, nullptr) == 0;
#else
    return SUNContext_Create(nullptr, &context) == 0;
#endif
}

/// In place of the root mean square, in which one variable's error could hide among many.
double greatestWeighted(N_Vector vector, N_Vector weightVector) {
    const std::span<const double> values = valuesOf(vector);
    const std::span<const double> weights = valuesOf(weightVector);
    double greatest = 0;
    for (std::size_t i = 0; i < values.size(); ++i) {
        const double size = std::abs(values[i] * weights[i]);
        greatest = std::max(greatest, size < 1e300 ? size : 1e300);  // NaN is as bad as any.
    }
    return greatest;
}

/// Most of a step is spent in these, and Debian's build of them is not optimised.
void replaceArithmetic(_generic_N_Vector_Ops& operations) {
    operations.nvlinearsum = [](double a, N_Vector x, double b, N_Vector y, N_Vector sum) {
        std::ranges::transform(valuesOf(x), valuesOf(y), valuesOf(sum).begin(),
                               [=](double u, double v) { return a * u + b * v; });
    };
    operations.nvscale = [](double factor, N_Vector x, N_Vector product) {
        std::ranges::transform(valuesOf(x), valuesOf(product).begin(),
                               [=](double u) { return factor * u; });
    };
    operations.nvconst = [](double value, N_Vector x) { std::ranges::fill(valuesOf(x), value); };
}

int callRates(double time, N_Vector state, N_Vector rates, void* data) {
    return statusOf(problemOf(data).rates(time, valuesOf(state).data(), valuesOf(rates).data()));
}

int callWeigh(N_Vector state, N_Vector weights, void* data) {
    problemOf(data).weigh(valuesOf(state).data(), valuesOf(weights).data());
    return 0;
}

/// An exact Jacobian costs little more than the rates, so it is never reused.
int callFactorise(double time, N_Vector state, N_Vector /*rates*/, SUNMatrix /*matrix*/,
                  int /*mayReuse*/, int* fresh, double gamma, void* data, N_Vector /*scratch*/,
                  N_Vector /*scratch*/, N_Vector /*scratch*/) {
    *fresh = SUNTRUE;
    return statusOf(problemOf(data).factorise(time, valuesOf(state).data(), gamma));
}

int callSolve(SUNLinearSolver solver, SUNMatrix /*matrix*/, N_Vector solution, N_Vector right,
              double /*tolerance*/) {
    problemOf(solver->content).solve(valuesOf(right).data(), valuesOf(solution).data());
    return 0;
}

}  // namespace

struct Cvode::Handles {
    Handles() = default;
    Handles(const Handles&) = delete;
    Handles& operator=(const Handles&) = delete;
    ~Handles() {
        CVodeFree(&memory);
        SUNLinSolFreeEmpty(solver);
        SUNMatFreeEmpty(matrix);
        N_VDestroy(state);
        SUNContext_Free(&context);
    }

    SUNContext context = nullptr;
    N_Vector state = nullptr;
    SUNMatrix matrix = nullptr;  ///< Empty: the problem keeps the real one.
    SUNLinearSolver solver = nullptr;
    void* memory = nullptr;
};

Cvode::Cvode(ImplicitProblem& problem, std::size_t variables, double longestStep)
    : handles_(std::make_unique<Handles>()) {
    auto& [context, state, matrix, solver, memory] = *handles_;
    require(makeSilentContext(context));
    state = N_VNew_Serial(static_cast<sunindextype>(variables), context);
    matrix = SUNMatNewEmpty(context);
    solver = SUNLinSolNewEmpty(context);
    memory = CVodeCreate(CV_BDF, context);
    require(state != nullptr && matrix != nullptr && solver != nullptr && memory != nullptr);

    state->ops->nvwrmsnorm = greatestWeighted;
    replaceArithmetic(*state->ops);
    N_VConst(0, state);
    solver->content = &problem;
    solver->ops->gettype = [](SUNLinearSolver) { return SUNLINEARSOLVER_DIRECT; };
    solver->ops->solve = callSolve;

    // Each failure cuts the step by 4 to 10, so this many can mend a first step far too long.
    constexpr int mostFailures = 40;
#if SUNDIALS_VERSION_MAJOR < 7
    require(CVodeSetErrFile(memory, nullptr) == CV_SUCCESS);
#endif
    require(CVodeInit(memory, callRates, 0, state) == CV_SUCCESS &&
            CVodeSetUserData(memory, &problem) == CV_SUCCESS &&
            CVodeWFtolerances(memory, callWeigh) == CV_SUCCESS &&
            CVodeSetLinearSolver(memory, solver, matrix) == CV_SUCCESS &&
            CVodeSetLinSysFn(memory, callFactorise) == CV_SUCCESS &&
            CVodeSetStabLimDet(memory, SUNTRUE) == CV_SUCCESS &&
            CVodeSetMaxStep(memory, longestStep) == CV_SUCCESS &&
            CVodeSetMaxErrTestFails(memory, mostFailures) == CV_SUCCESS &&
            CVodeSetMaxConvFails(memory, mostFailures) == CV_SUCCESS);
}

Cvode::~Cvode() = default;

void Cvode::restart(std::span<const double> state, double firstStep) {
    clock_ = 0;
    std::ranges::copy(state, valuesOf(handles_->state).begin());
    require(CVodeReInit(handles_->memory, 0, handles_->state) == CV_SUCCESS &&
            CVodeSetInitStep(handles_->memory, firstStep) == CV_SUCCESS);
}

void Cvode::keepFactorsFor(long steps) {
    require(CVodeSetLSetupFrequency(handles_->memory, steps) == CV_SUCCESS);
}

std::optional<Cvode::Step> Cvode::step(double stop) {
    void* memory = handles_->memory;
    Step taken;
    if (CVodeSetStopTime(memory, stop) < 0 ||
        CVode(memory, stop, handles_->state, &taken.end, CV_ONE_STEP) < 0) {
        return {};
    }
    CVodeGetLastOrder(memory, &taken.order);
    CVodeGetLastStep(memory, &taken.length);
    // Within rounding of the stop, CVODE moves on to it without a step.
    taken.length = taken.end == stop ? stop - clock_ : taken.length;
    clock_ = taken.end;
    return taken;
}

std::span<const double> Cvode::state() const {
    return valuesOf(handles_->state);
}

}  // namespace meander

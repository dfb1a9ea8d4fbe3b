#pragma once

#include <memory>
#include <optional>
#include <span>

namespace meander {

/// What CVODE asks of the equations. Where one of these returns false, it tries a shorter step.
class ImplicitProblem {
public:
    virtual ~ImplicitProblem() = default;

    virtual bool rates(double time, const double* state, double* rates) = 0;
    /// The reciprocal of the error that each variable may take on in the next step.
    virtual void weigh(const double* state, double* weights) = 0;
    /// Prepares to solve with I - gamma J, where J is the Jacobian at the point.
    virtual bool factorise(double time, const double* state, double gamma) = 0;
    virtual void solve(const double* right, double* solution) = 0;
};

/// SUNDIALS' BDF integrator (Hindmarsh et al., 2005), a step at a time. Its clock starts from zero
/// at each restart. What we assume of it is listed in docs/methods.md.
class Cvode {
public:
    struct Step {
        double end = 0;
        double length = 0;
        int order = 1;
    };

    /// The problem must outlive it.
    Cvode(ImplicitProblem& problem, std::size_t variables, double longestStep);
    ~Cvode();
    Cvode(const Cvode&) = delete;
    Cvode& operator=(const Cvode&) = delete;

    void restart(std::span<const double> state, double firstStep);

    /// Ends on `stop` at the latest. Unset if no step succeeds; only a restart helps then.
    [[nodiscard]] std::optional<Step> step(double stop);

    [[nodiscard]] std::span<const double> state() const;

    /// At most. They are made anew sooner if the step changes much, or Newton's method fails.
    void keepFactorsFor(long steps);

private:
    struct Handles;
    std::unique_ptr<Handles> handles_;
    double clock_ = 0;
};

}  // namespace meander

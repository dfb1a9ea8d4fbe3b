#include <utility>

#include "numerics/vectors.h"
#include "run/methods/adaptive_stepper.h"
#include "run/methods/cvode.h"
#include "run/methods/newton_matrix.h"
#include "run/methods/step_history.h"

namespace meander {
namespace {

/// A jump of a relaxation oscillator may be over before time can change; a blow-up never is.
std::size_t mostStepsInAnInstant(const Tape& rates) {
    return std::clamp<std::size_t>(10'000'000 / rates.work(), 2000, 20'000);
}

class Bdf final : public AdaptiveStepper, private ImplicitProblem {
public:
    Bdf(StepperStart start, RateJacobian& jacobian)
        : rates_(std::move(start.rates)),
          norm_(std::move(start.norm)),
          jacobian_(&jacobian),
          span_(start.span),
          longest_(start.longestStep),
          cvode_(*this, start.state.size(), longest_),
          slopes_(start.state.size()),
          lastSlopes_(slopes_),
          tolerances_(slopes_),
          units_(slopes_),
          noise_(slopes_) {
        begin(start.time, start.state);
    }

    std::optional<Fault> advance(StepBlock& block) override {
        history_.forgetOld();
        firstPoint_ = history_.latest();
        const double end = std::min(span_.high, block.horizon());
        while (block.steps() < block.capacity() && block.time() < end) {
            if (!takeStep(block, end)) {
                return Fault{Fault::Cause::CollapsedStep, 0};
            }
        }
        return {};
    }

    void interpolate(const StepBlock& block, std::size_t step, double time,
                     std::span<double> state) override {
        const double* times = block.rows().times + step;
        const double done = (time - times[0]) / (times[1] - times[0]);
        history_.interpolate(firstPoint_ + step + 1, done, state);
    }

    void restart(Evaluator rates, double time, std::span<const double> state) override {
        rates_ = std::move(rates);
        norm_.noteJump(state);
        begin(time, state);
    }

    [[nodiscard]] std::uint64_t evaluations() const override { return evaluations_; }
    [[nodiscard]] ErrorNorm& norm() override { return norm_; }

private:
    void begin(double time, std::span<const double> state) {
        origin_ = time;
        jacobian_->follow(rates_);
        // Sparse factors cost as much as tens of steps. The lesser figure is CVODE's own.
        cvode_.keepFactorsFor(jacobian_->layout().isNarrow() ? 20 : 100);
        history_.restart(state);
        start_.assign(state.begin(), state.end());
        previous_ = start_;
        std::ranges::fill(noise_, 0);
        rates(0, state.data(), lastSlopes_.data());
        // The first step is of the first order, so its error goes as the square of its length.
        const double share = std::sqrt(norm_.tolerances().relative);
        cvode_.restart(state, std::max(share * timeToChange(state, lastSlopes_, longest_), 1e-200));
    }

    /// Adds a row, after as many of CVODE's steps as it takes to change the time.
    bool takeStep(StepBlock& block, double end) {
        const double stop = end - origin_;
        double length = 0;
        for (std::size_t left = mostStepsInAnInstant(rates_.tape()); left > 0; --left) {
            const std::optional<Cvode::Step> step = cvode_.step(stop);
            if (!step || !std::ranges::all_of(cvode_.state(), isUsable)) {
                return false;
            }
            const bool first = length == 0;
            length += step->length;
            const double time = step->end >= stop ? end : std::min(origin_ + step->end, end);
            if (time > block.time()) {
                history_.add(length, first ? step->order : 1, cvode_.state());
                accept(block, time);
                return true;
            }
        }
        return false;
    }

    void accept(StepBlock& block, double time) {
        const std::span<const double> from = block.state();
        const std::span<const double> to = cvode_.state();
        const double length = time - block.time();
        for (std::size_t i = 0; i < to.size(); ++i) {
            slopes_[i] = (to[i] - from[i]) / length;
        }
        norm_.noteAccepted({block.time(), length, from, to, lastSlopes_, slopes_, {}},
                           timeResolution(span_, time));
        std::swap(slopes_, lastSlopes_);
        // Just after a switch, a variable that leaves zero is known no better than time is.
        const double resolution = timeResolution(span_, time);
        blur_ = time - origin_ < 1e8 * resolution ? 8 * resolution : 0;
        std::ranges::copy(to, block.trial().begin());
        block.accept(time);
    }

    [[nodiscard]] double timeAt(double clock) const {
        return std::min(origin_ + clock, span_.high);
    }

    bool rates(double clock, const double* state, double* rates) override {
        rates_.sumExactly(timeAt(clock), state, rates);
        if (!allFinite({rates, noise_.size()})) {
            rates_.takeLimits(timeAt(clock), state, rates);
        }
        ++evaluations_;
        return std::all_of(rates, rates + noise_.size(),
                           [](double rate) { return std::isfinite(rate); });
    }

    void weigh(const double* state, double* weights) override {
        for (std::size_t i = 0; i < tolerances_.size(); ++i) {
            // The point before counts too, lest a variable be caught just as it passes zero.
            const double size = std::max(std::abs(state[i]), std::abs(previous_[i]));
            const double blur = blur_ * std::abs(lastSlopes_[i]);
            const bool leftZero = std::abs(start_[i]) <= blur;
            // In a transient that is quicker than time is resolved, the blur would excuse anything.
            const double excuse = leftZero ? std::min(blur, 1e-3 * size) : 0;
            tolerances_[i] = norm_.implicitTolerance(i, size, noise_[i] + excuse);
            weights[i] = 1 / tolerances_[i];
            previous_[i] = state[i];
        }
    }

    bool factorise(double clock, const double* state, double gamma) override {
        jacobian_->evaluate(timeAt(clock), state);
        measureNoise(timeAt(clock), state, gamma);
        for (std::size_t i = 0; i < units_.size(); ++i) {
            units_[i] = state[i] == 0 && norm_.isProportional(i) ? 0 : tolerances_[i];
        }
        return matrix_.factorise(*jacobian_, gamma, units_);
    }

    void solve(const double* right, double* solution) override { matrix_.solve(right, solution); }

    /// How far rounding in the rates moves each variable in a step, both directly and through the
    /// variables in its rate. A variable that relaxes quickly forgets most of it.
    void measureNoise(double time, const double* state, double gamma) {
        const auto entries = jacobian_->entries();
        const auto values = jacobian_->values();
        memories_.assign(noise_.size(), gamma);
        for (std::size_t k = 0; k < entries.size(); ++k) {
            if (entries[k].row == entries[k].column) {
                memories_[entries[k].row] = gamma / (1 + gamma * std::abs(values[k]));
            }
        }
        rates_.estimateRounding(time, state, noise_.data());
        std::ranges::transform(noise_, memories_, noise_.begin(), std::multiplies{});
        directNoise_ = noise_;
        for (std::size_t k = 0; k < entries.size(); ++k) {
            const std::size_t row = entries[k].row;
            noise_[row] += memories_[row] * std::abs(values[k]) * directNoise_[entries[k].column];
        }
    }

    Evaluator rates_;
    ErrorNorm norm_;
    RateJacobian* jacobian_;
    Range span_;
    double longest_;
    double origin_ = 0;  ///< The time at which CVODE's clock reads zero.
    double blur_ = 0;
    Cvode cvode_;
    NewtonMatrix matrix_;
    StepHistory history_;
    std::size_t firstPoint_ = 0;  ///< Where the latest block begins in the history.
    std::vector<double> start_;   ///< At the origin.
    std::vector<double> previous_;
    std::vector<double> slopes_;
    std::vector<double> lastSlopes_;
    std::vector<double> tolerances_;
    std::vector<double> units_;
    std::vector<double> noise_;
    std::vector<double> directNoise_;
    std::vector<double> memories_;
    std::uint64_t evaluations_ = 0;
};

}  // namespace

std::unique_ptr<AdaptiveStepper> makeBdf(StepperStart start, RateJacobian& jacobian) {
    return std::make_unique<Bdf>(std::move(start), jacobian);
}

}  // namespace meander

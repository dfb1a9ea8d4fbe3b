#include "run/solve/observer.h"

#include <utility>

#include "run/methods/time_grid.h"

namespace meander {
namespace {

class StepObserver final : public Observer {
public:
    explicit StepObserver(Output output) : output_(std::move(output)) {}

    void observe(const StepBlock& block) override { output_(block.rows().slice(1, block.steps())); }

private:
    Output output_;
};

/// The base of observers that look inside steps.
class DenseObserver : public Observer {
protected:
    DenseObserver(Stepper& stepper, std::size_t width, Output output)
        : stepper_(&stepper), state_(width), output_(std::move(output)) {}

    /// Valid until the next call.
    std::span<const double> stateAt(const StepBlock& block, std::size_t step, double time) {
        denseState(*stepper_, block, step, time, state_);
        return state_;
    }

    bool output(double time, std::span<const double> state) {
        return output_({&time, state.data(), 1, state.size()});
    }

private:
    Stepper* stepper_;
    std::vector<double> state_;
    Output output_;
};

class SpacedObserver final : public DenseObserver {
public:
    SpacedObserver(const RunPlan& plan, Stepper& stepper, std::size_t width, Output output)
        : DenseObserver(stepper, width, std::move(output)),
          grid_(plan.span, *plan.every),
          start_(plan.span.low),
          onSteps_(hasFixedStep(plan.method)) {}

    void observe(const StepBlock& block) override {
        const Rows rows = block.rows();
        const double* after = rows.times + 1;
        for (; next_ <= grid_.intervals(); ++next_) {
            const double time = grid_.at(next_);
            const double slack = onSteps_ ? TimeGrid::rounding({start_, time}) : 0;
            if (time - slack > block.time()) {
                return;
            }
            after = std::lower_bound(after, rows.times + rows.count, time - slack);
            const auto row = static_cast<std::size_t>(after - rows.times);
            const bool onStep = *after <= time + slack;
            if (!output(time, onStep ? rows.state(row) : stateAt(block, row - 1, time))) {
                return;
            }
        }
    }

private:
    TimeGrid grid_;
    double start_;
    bool onSteps_;
    std::int64_t next_ = 1;
};

class SmoothObserver final : public DenseObserver {
public:
    SmoothObserver(const RunPlan& plan, Stepper& stepper, std::span<const double> start,
                   Output output)
        : DenseObserver(stepper, start.size(), std::move(output)),
          longestPiece_(plan.span.width() / static_cast<double>(plan.leastRows)),
          logarithmicTime_(plan.logarithmicTime) {
        for (const double value : start) {
            ranges_.push_back({value, value});
        }
    }

    void observe(const StepBlock& block) override {
        const Rows rows = block.rows();
        for (std::size_t step = 0; step < block.steps(); ++step) {
            const Range span{rows.times[step], rows.times[step + 1]};
            const int wanted = countPieces(block, step, span);
            // A first step that bends may cover decades of a logarithmic axis.
            const bool fromZero = logarithmicTime_ && span.low == 0 && wanted > 1;
            const int pieces = fromZero ? piecesFromZero : wanted;
            for (int piece = 1; piece < pieces; ++piece) {
                const double time = fromZero ? span.high * std::pow(1 + shareOfTime, piece - pieces)
                                             : span.low + span.width() * piece / pieces;
                if (!output(time, stateAt(block, step, time))) {
                    return;
                }
            }
            if (!output(span.high, rows.state(step + 1))) {
                return;
            }
        }
    }

private:
    static constexpr double shareOfTime = 0.05;  ///< About 50 rows a decade.
    static constexpr int piecesFromZero = 100;

    /// Enough that no variable strays from its chords by a pixel of a chart of its range so far.
    /// The straying falls with the square of the number of pieces.
    int countPieces(const StepBlock& block, std::size_t step, Range span) {
        constexpr double pixel = 5e-4;
        constexpr double mostForBends = 16;
        const Rows ends = block.rows().slice(step, 2);
        const std::span<const double> middle = stateAt(block, step, span.low + span.width() / 2);
        double straying = 1;
        for (std::size_t i = 0; i < middle.size(); ++i) {
            const double to = ends.state(1)[i];
            Range& range = ranges_[i];
            range = {std::min({range.low, to, middle[i]}), std::max({range.high, to, middle[i]})};
            const double allowed = pixel * std::max(range.width(), 1e-3 * std::abs(to));
            const double gap = std::abs(middle[i] - (ends.state(0)[i] + to) / 2);
            straying = gap > straying * allowed ? gap / allowed : straying;
        }
        constexpr double mostForAxis = 200;
        const double forAxis =
            logarithmicTime_ && span.low > 0 ? span.width() / (shareOfTime * span.low) : 1;
        const double wanted =
            std::max({std::min(std::sqrt(straying), mostForBends), std::min(forAxis, mostForAxis),
                      span.width() / longestPiece_});
        return static_cast<int>(
            std::min(std::ceil(wanted), span.width() / TimeGrid::rounding(span)));
    }

    double longestPiece_;
    bool logarithmicTime_;
    std::vector<Range> ranges_;
};

}  // namespace

std::unique_ptr<Observer> makeObserver(const RunPlan& plan, Stepper& stepper,
                                       std::span<const double> start, Observer::Output output) {
    if (plan.every) {
        return std::make_unique<SpacedObserver>(plan, stepper, start.size(), std::move(output));
    }
    if (hasFixedStep(plan.method) || plan.leastRows == 0) {
        return std::make_unique<StepObserver>(std::move(output));
    }
    return std::make_unique<SmoothObserver>(plan, stepper, start, std::move(output));
}

}  // namespace meander

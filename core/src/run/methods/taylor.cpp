#include <bit>
#include <utility>

#include "numerics/scratch.h"
#include "run/evaluate/series/expansion.h"
#include "run/methods/adaptive_stepper.h"

namespace meander {
namespace {

/// A step is tried this often, shorter each time, before the method gives up.
constexpr int mostTries = 6;
/// The series of a block are kept, so its steps are few enough to stay in the cache.
constexpr std::size_t mostSeriesInBlock = 32;
/// In time resolutions. Shorter steps are left to a method that can tell what is wrong.
constexpr double shortestSeriesStep = 1e5;

/// x^power to within 6% for a small power, from the bits of a number being nearly its logarithm.
double roughPower(double x, double power) {
    constexpr auto one = std::bit_cast<std::int64_t>(1.0);
    const auto logarithm = static_cast<double>(std::bit_cast<std::int64_t>(x) - one);
    return std::bit_cast<double>(one + static_cast<std::int64_t>(power * logarithm));
}

/// Where each part of what is known at one point lies in a row of numbers.
struct PointLayout {
    std::size_t width = 0;
    std::size_t order = 0;

    /// The state comes first.
    [[nodiscard]] std::size_t series(std::size_t i) const { return width + i * (order + 1); }
    [[nodiscard]] std::size_t rates() const { return series(width); }
    [[nodiscard]] std::size_t errors() const { return rates() + width; }  ///< Of the step to it.
    [[nodiscard]] std::size_t tails() const { return errors() + width; }
    [[nodiscard]] std::size_t sizes() const { return tails() + width; }
    [[nodiscard]] std::size_t pace() const { return sizes() + width; }
    [[nodiscard]] std::size_t scale() const { return pace() + 1; }
    [[nodiscard]] std::size_t size() const { return scale() + 1; }
};

template <class Number>
struct Stride {
    Number end;  ///< The time there.
    Number length;
    Number share;  ///< Of the scale of the series that it follows.
    Number nextScale;
};

/// Follows the series at one point to the next, and expands the solution there.
template <class Arithmetic, class Number>
void takeStride(Expansion<Arithmetic>& expansion, PointLayout layout, const Stride<Number>& stride,
                const Number* from, Number* to) {
    const SeriesSum<Number> sum(layout.order, stride.share);
    Number* errors = to + layout.errors();
    for (std::size_t i = 0; i < layout.width; ++i) {
        const auto end = sum(from + layout.series(i));
        to[i] = end.value;
        errors[i] = end.slope;
    }
    expansion.expand(stride.end, stride.nextScale, to);
    for (std::size_t i = 0; i < layout.width; ++i) {
        std::copy_n(expansion.variable(i), layout.order + 1, to + layout.series(i));
        to[layout.rates() + i] = expansion.rate(i);
        errors[i] = sum.error(errors[i], stride.length, expansion.rate(i));
        to[layout.sizes() + i] = expansion.size(i);
        to[layout.tails() + i] = expansion.tail(i);
    }
    to[layout.pace()] = expansion.pace();
    to[layout.scale()] = stride.nextScale;
}

/// The arrays are the point before, the stride, and the point after.
void recordStride(const Tape& tape, PointLayout layout, machine::Program& program) {
    Expansion expansion(*seriesRulesOf(tape), layout.order, Recording{&program});
    const std::vector<machine::Value> inputs = program.load({2, 0}, 4);
    std::vector<machine::Value> to(layout.size());
    takeStride(expansion, layout,
               Stride<machine::Value>{inputs[0], inputs[1], inputs[2], inputs[3]},
               program.load({1, 0}, layout.size()).data(), to.data());
    program.store({3, 0}, to);
}

/// The last terms of the series size each step, and the defect at its end then tests it. That
/// catches what a series cannot foresee, such as a kink, or a rise from zero like t^20.
class Taylor final : public AdaptiveStepper {
public:
    explicit Taylor(StepperStart start)
        : rates_(std::move(start.rates)),
          norm_(std::move(start.norm)),
          span_(start.span),
          longest_(start.longestStep),
          layout_{start.state.size(), seriesOrderFor(norm_.tolerances().relative)},
          root_(-1 / static_cast<double>(layout_.order)),
          heights_(layout_.width),
          points_((mostSeriesInBlock + 1) * layout_.size()) {
        startFrom(start.time, start.state, longest_);
    }

    std::optional<Fault> advance(StepBlock& block) override {
        if (latest_ > 0) {
            std::copy_n(point(std::exchange(latest_, 0)), layout_.size(), point(0));
        }
        std::ranges::fill(heights_, 0);
        hasFallenFar(block.state());
        const double end = std::min(span_.high, block.horizon());
        const std::size_t steps = std::min(block.capacity(), mostSeriesInBlock);
        while (block.steps() < steps && block.time() < end) {
            if (!takeStep(block, end)) {
                return Fault{Fault::Cause::CollapsedStep, 0};
            }
            if (hasFallenFar(block.state())) {
                break;
            }
        }
        return {};
    }

    void interpolate(const StepBlock& block, std::size_t step, double time,
                     std::span<double> state) override {
        const double* from = point(step);
        const double share = (time - block.rows().times[step]) / from[layout_.scale()];
        const double square = share * share;
        for (std::size_t i = 0; i < state.size(); ++i) {
            const double* series = from + layout_.series(i);
            double sum = 0;
            for (std::size_t k = layout_.order; k > 0; k -= 2) {
                sum = sum * square + (series[k - 1] + share * series[k]);
            }
            state[i] = series[0] + share * sum;
        }
    }

    void restart(Evaluator rates, double time, std::span<const double> state) override {
        rates_ = std::move(rates);
        norm_.noteJump(state);
        startFrom(time, state, rules_ != nullptr ? point(latest_)[layout_.scale()] : longest_);
    }

    /// Each order of a series counts as one.
    [[nodiscard]] std::uint64_t evaluations() const override { return expansions_ * layout_.order; }
    [[nodiscard]] ErrorNorm& norm() override { return norm_; }

private:
    double* point(std::size_t index) { return &points_[index * layout_.size()]; }

    void startFrom(double time, std::span<const double> state, double scale) {
        latest_ = 0;
        rules_ = seriesRulesOf(rates_.tape());
        expansion_.reset();
        if (rules_ == nullptr) {
            return;
        }
        kernel_ = machine::KernelCache::find(
            rates_.tape(), {machine::Purpose::Kind::Series, layout_.order},
            rules_->work(layout_.order), [this](const Tape& tape, machine::Program& program) {
                recordStride(tape, layout_, program);
            });
        double* still = point(1);
        std::fill_n(still, layout_.size(), 0.0);
        for (std::size_t i = 0; i < state.size(); ++i) {
            still[layout_.series(i)] = state[i];
        }
        take({time, 0, 0, scale}, still, point(0));
    }

    void take(const Stride<double>& stride, const double* from, double* to) {
        ++expansions_;
        if (kernel_ != nullptr) {
            std::array inputs{stride.end, stride.length, stride.share, stride.nextScale};
            kernel_(rates_.settings(), from, inputs.data(), to, nullptr, 1);
            return;
        }
        if (!expansion_) {
            expansion_.emplace(*rules_, layout_.order, Computing{rates_.settings()});
        }
        takeStride(*expansion_, layout_, stride, from, to);
    }

    [[nodiscard]] std::span<const double> part(const double* at, std::size_t first) const {
        return {at + first, layout_.width};
    }

    /// Variables that dwindle are looked after between blocks, so one must not fall in a single
    /// block from dwindledShare of its peak to its floor.
    bool hasFallenFar(std::span<const double> state) {
        constexpr double farFall = 1e-8;
        bool fallen = false;
        for (std::size_t i = 0; i < state.size(); ++i) {
            heights_[i] = std::max(heights_[i], std::abs(state[i]));
            fallen |= std::abs(state[i]) < farFall * heights_[i];
        }
        return fallen;
    }

    /// Zero if the series is undefined, or mostly rounding.
    [[nodiscard]] double lengthFrom(const double* from) const {
        const double scale = from[layout_.scale()];
        const double ratio =
            norm_.measureAhead(part(from, layout_.sizes()), part(from, layout_.tails()), scale);
        const double pace = from[layout_.pace()];
        if (!(ratio + pace < HUGE_VAL)) {
            return 0;
        }
        const double share =
            std::min(seriesSafety * roughPower(ratio, root_), greatestSeriesGrowth);
        return std::min(scale * (share * pace > 1 ? 1 / pace : share), longest_);
    }

    bool takeStep(StepBlock& block, double end) {
        const double* from = point(latest_);
        double* to = point(latest_ + 1);
        const double time = block.time();
        const double resolution = timeResolution(span_, time);
        double wanted = rules_ != nullptr ? lengthFrom(from) : 0;
        for (int tries = 0; tries < mostTries && wanted > shortestSeriesStep * resolution;
             ++tries) {
            // Stretching the last step a little avoids a sliver after it.
            const double target =
                std::min(time + 1.01 * wanted >= span_.high ? span_.high : time + wanted, end);
            const double length = target - time;
            take({target, length, length / from[layout_.scale()], wanted}, from, to);
            const TrialStep trial{time,
                                  length,
                                  part(from, 0),
                                  part(to, 0),
                                  part(from, layout_.rates()),
                                  part(to, layout_.rates()),
                                  part(to, layout_.errors())};
            const double ratio = norm_.measure(trial, resolution).ratio;
            if (ratio <= 1) {
                norm_.noteAccepted(trial, timeResolution(span_, target));
                std::ranges::copy(trial.to, block.trial().begin());
                block.accept(target);
                ++latest_;
                return true;
            }
            norm_.measureNoise(rates_, trial);
            wanted =
                std::min(length * std::max(0.2, 0.8 * roughPower(ratio, root_)), lengthFrom(from));
        }
        return false;
    }

    Evaluator rates_;
    ErrorNorm norm_;
    Range span_;
    double longest_;
    PointLayout layout_;
    double root_;                  ///< The power of the error ratio that a step's length goes as.
    std::vector<double> heights_;  ///< The greatest magnitudes in the latest block.
    Scratch<double> points_;       ///< One for each row of the latest block.
    const SeriesRules* rules_ = nullptr;
    machine::Kernel kernel_ = nullptr;
    std::optional<Expansion<Computing>> expansion_;  ///< If there is no kernel.
    std::size_t latest_ = 0;
    std::uint64_t expansions_ = 0;
};

}  // namespace

std::unique_ptr<AdaptiveStepper> makeTaylor(StepperStart start) {
    return std::make_unique<Taylor>(std::move(start));
}

}  // namespace meander

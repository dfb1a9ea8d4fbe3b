#include "run/events/piecewise_stepper.h"

#include <utility>

#include "run/evaluate/compiled_system.h"
#include "run/events/sliding.h"
#include "run/events/switch_tracker.h"
#include "run/methods/method_table.h"
#include "run/methods/nonnegative.h"

namespace meander {
namespace {

/// The steps of a block that lie beyond a switch, or beyond zero, are wasted.
constexpr std::size_t mostStepsPastSwitch = 4;
constexpr std::size_t mostStepsPastZero = 32;
constexpr double briefBranch = 1e-6;  ///< Of the span.

/// Lets another stepper run ahead on one branch of the rates, and hands on its steps as far as
/// that branch holds. While the run slides along a switch, a stepper of its own kind stands in.
class PiecewiseStepper final : public Stepper {
public:
    PiecewiseStepper(const CompiledSystem& system, std::shared_ptr<const PiecewiseSystem> pieces,
                     const Conditions& conditions, const RunPlan& plan, std::size_t capacity,
                     Watch& watch, bool adaptive)
        : pieces_(std::move(pieces)),
          model_(&system.model),
          plan_(plan),
          watch_(&watch),
          system_(&system),
          given_(&conditions),
          ahead_(capacity, plan.span.low, conditions.start) {
        if (const auto& derived = adaptive ? pieces_->smooth : pieces_->clipped) {
            system_ = &derived->compiled();
        }
        if (adaptive && pieces_->smooth) {
            tracker_.emplace(*pieces_, conditions, watch);
        }
        if (adaptive && !pieces_->pulseTerms.kinds.empty()) {
            guard_.emplace(pieces_->pulseTerms, branchConditions());
        }
        inner_ = makeStepper(*system_, branchConditions(), plan);
    }

    std::optional<Fault> advance(StepBlock& block) override {
        if (slider_ && !slides_) {
            endSlide(block.time(), block.state());
        }
        if (slides_) {
            return slideOn(block);
        }
        ahead_.restartAt(block.time(), block.state());
        if (std::exchange(branchEnded_, false)) {
            beginBranch();
        }
        ahead_.setHorizon(std::min(guard_ ? guard_->horizon(block.time(), block.state()) : HUGE_VAL,
                                   block.time() < retakenUntil_ ? retakenUntil_ : HUGE_VAL));
        const std::optional<Fault> fault = inner_->advance(ahead_);
        const auto flip = tracker_ ? tracker_->findFlip(ahead_, *inner_) : findNegativeRow();
        const Rows rows = ahead_.rows();
        for (std::size_t row = 1; row < rows.count; ++row) {
            if (flip && rows.times[row] >= flip->time) {
                if (row == 1 && beginSlide(*flip, block)) {
                    return {};
                }
                endBranch(*flip, block);
                return flip->chatter;
            }
            handOn(rows.times[row], rows.state(row), block);
        }
        return fault;
    }

    void interpolate(const StepBlock& block, std::size_t step, double time,
                     std::span<double> state) override {
        denseState(slider_ ? *slider_ : *inner_, slider_ ? block : ahead_, step, time, state);
        clipAtZero(state, pieces_->nonnegative);
    }

    void restart(Evaluator /*rates*/, double time, std::span<const double> state) override {
        endSlide(time, state);
    }

    [[nodiscard]] std::uint64_t evaluations() const override {
        return inner_->evaluations() + slidEvaluations_ + (slider_ ? slider_->evaluations() : 0);
    }
    [[nodiscard]] std::optional<Sliding> sliding() const override { return sliding_; }
    [[nodiscard]] Choices choices() const override { return inner_->choices(); }

private:
    [[nodiscard]] const Conditions& branchConditions() const {
        return tracker_ ? tracker_->conditions() : *given_;
    }

    /// A switch that flips straight after the last one may be one that both sides push towards.
    bool beginSlide(SwitchTracker::Flip flip, StepBlock& block) {
        const FrozenSwitch* which = flip.cause;
        if (which == nullptr || !which->followsState ||
            pieces_->switches.kinds[which->index] != Switches::Kind::Sign ||
            flip.time - block.time() > briefBranch * plan_.span.width() ||
            std::ranges::binary_search(coupled_, pieces_->switches.origins[which->index])) {
            return false;
        }
        Slide slide(*pieces_->slidings[which->index].get([&] {
            return std::make_shared<const SlidingSystem>(*model_, *pieces_, which->index);
        }),
                    *given_);
        if (!slide.holds(flip.time, flip.state)) {
            return false;
        }
        if (which->threshold) {
            flip.state[which->threshold->variable] -= which->threshold->slope * slide.gap();
        }
        handOn(flip.time, flip.state, block);
        slide_ = std::move(slide);
        slides_ = true;
        sliding_ = sliding_.value_or(Sliding{flip.time, pieces_->variableBehind(*which)});
        return true;
    }

    std::optional<Fault> slideOn(StepBlock& block) {
        if (!slider_) {
            const CompiledSystem& along = slide_->sliding().system->compiled();
            const Conditions& conditions = slide_->conditions();
            auto stepper = std::make_unique<PiecewiseStepper>(
                along, piecewiseSystem(along, conditions), conditions, plan_, ahead_.capacity(),
                *watch_, true);
            std::ranges::merge(coupled_, slide_->sliding().approachNodes,
                               std::back_inserter(stepper->coupled_));
            stepper->endSlide(block.time(), block.state());
            slider_ = std::move(stepper);
        }
        const std::optional<Fault> fault = slider_->advance(block);
        const Rows rows = block.rows();
        for (std::size_t row = 1; row < rows.count && slides_; ++row) {
            slides_ = slide_->holds(rows.times[row], rows.state(row));
        }
        return fault;
    }

    /// Goes on from here as after a jump.
    void endSlide(double time, std::span<const double> state) {
        slidEvaluations_ += slider_ ? slider_->evaluations() : 0;
        slider_.reset();
        slides_ = false;
        if (tracker_) {
            tracker_->jump(given_->parameters, time, state);
        }
        branchEnded_ = true;
    }

    /// It waits for the next block, since the last one may be interpolated until then.
    void beginBranch() {
        inner_->restart(system_->evaluator(system_->rates, branchConditions()), ahead_.time(),
                        ahead_.state());
        if (guard_) {
            guard_->jump(branchConditions());
        }
    }

    /// A step whose far stages may have left the branch is taken again, as far as the flip.
    void endBranch(const SwitchTracker::Flip& flip, StepBlock& block) {
        branchEnded_ = true;
        const Range taken{block.time(), flip.time};
        if (tracker_ && pieces_->frozen.canThaw && flip.time > retakenUntil_ && !flip.chatter &&
            taken.width() > 16 * TimeGrid::rounding(taken)) {
            retakenUntil_ = flip.time;
            tracker_->jump(given_->parameters, block.time(), block.state());
        } else {
            handOn(flip.time, flip.state, block);
        }
    }

    [[nodiscard]] std::optional<SwitchTracker::Flip> findNegativeRow() const {
        const Rows rows = ahead_.rows();
        for (std::size_t row = 1; row < rows.count; ++row) {
            const std::span<const double> state = rows.state(row);
            if (std::ranges::any_of(pieces_->nonnegative, [&](auto i) { return state[i] < 0; })) {
                return {{rows.times[row], {state.begin(), state.end()}}};
            }
        }
        return {};
    }

    void handOn(double time, std::span<const double> state, StepBlock& block) const {
        std::ranges::copy(state, block.trial().begin());
        clipAtZero(block.trial(), pieces_->nonnegative);
        block.accept(time);
    }

    std::shared_ptr<const PiecewiseSystem> pieces_;
    const Model* model_;
    RunPlan plan_;
    Watch* watch_;
    const CompiledSystem* system_;
    const Conditions* given_;
    std::optional<SwitchTracker> tracker_;
    std::optional<PulseGuard> guard_;
    std::unique_ptr<Stepper> inner_;
    StepBlock ahead_;
    bool branchEnded_ = false;
    double retakenUntil_ = -HUGE_VAL;

    std::optional<Slide> slide_;
    bool slides_ = false;              ///< It will in the next block.
    std::unique_ptr<Stepper> slider_;  ///< It took the latest block, if that slid.
    /// What decides the slides that this one is within. Sliding along a switch among these too has
    /// no single answer.
    std::vector<NodeId> coupled_;
    std::optional<Sliding> sliding_;
    std::uint64_t slidEvaluations_ = 0;
};

}  // namespace

std::unique_ptr<Stepper> makePiecewiseStepper(const CompiledSystem& system,
                                              const Conditions& conditions, const RunPlan& plan,
                                              std::size_t capacity, Watch& watch) {
    const bool adaptive = !system.model.discrete && !hasFixedStep(plan.method);
    if (!adaptive && nonnegativeVariables(system.model, conditions).empty()) {
        return makeStepper(system, conditions, plan);
    }
    auto pieces = piecewiseSystem(system, conditions);
    if (!adaptive || pieces->smooth) {
        capacity = std::min(capacity, adaptive ? mostStepsPastSwitch : mostStepsPastZero);
    } else if (pieces->pulseTerms.kinds.empty()) {
        return makeStepper(system, conditions, plan);
    }
    return std::make_unique<PiecewiseStepper>(system, std::move(pieces), conditions, plan, capacity,
                                              watch, adaptive);
}

}  // namespace meander

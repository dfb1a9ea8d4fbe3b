#pragma once

#include <optional>
#include <vector>

#include "model/expression/dynamics.h"
#include "run/events/switch_scanner.h"

namespace meander {

/// The parameters that events assign to, in rising order.
[[nodiscard]] std::vector<std::size_t> switchedParameters(const Model& model);

/// Finds and carries out the events of one run. The model and the watch must outlive it.
class EventMonitor {
public:
    struct Jump {
        double time = 0;
        std::vector<double> before;
        std::vector<double> after;
        bool assigns = false;
        bool stops = false;
        std::optional<Outcome> failure;  ///< If set, the run ends with the state before.
    };

    EventMonitor(const Model& model, const Conditions& conditions, Watch& watch);
    EventMonitor(const EventMonitor&) = delete;
    EventMonitor& operator=(const EventMonitor&) = delete;

    /// Of the events that also fire at the start. Comes before the first block.
    std::optional<Jump> jumpAtStart();

    /// The first jump in a block. The next block must start from it.
    std::optional<Jump> findJump(const StepBlock& block, Stepper& stepper);

    /// With the parameters as the events have left them.
    [[nodiscard]] const Conditions& conditions() const { return conditions_; }

private:
    struct History {
        bool holds = false;
        double lastTime = -HUGE_VAL;
        double lastInterval = HUGE_VAL;
        int quickenings = 0;  ///< How many intervals in a row were shorter than the one before.
        bool undone = false;  ///< Its condition was false again straight after it last fired.
        int crowdings = 0;    ///< How many firings in a row came too soon.
    };

    std::vector<double> truthsAtPresent(bool withoutInstants);
    std::vector<std::size_t> newlyTrue();
    Jump fire(std::vector<std::size_t> due, double time);
    void assign(std::size_t event, std::span<const double> state,
                std::span<const double> parameters, Jump& jump);
    void review(Jump& jump, std::vector<std::size_t>& due);
    void refuseEndless(std::size_t event, std::size_t round, std::size_t queued, Jump& jump);
    bool pilesUp(std::size_t event, double time);
    [[nodiscard]] Outcome failure(Termination reason, std::size_t event,
                                  const EventRule::Assignment& assignment, double time,
                                  std::string_view cause) const;

    const Model* model_;
    const std::vector<EventRule>* rules_;
    Conditions conditions_;
    std::vector<std::size_t> nonnegative_;
    Graph graph_;
    Switches switches_;
    SwitchScanner scanner_;
    Tape truthTape_;  ///< Its variables are the model's, then each switch's side.
    std::vector<Tape> assignmentTapes_;
    Evaluator truth_;
    std::vector<double> inputs_;
    std::vector<History> histories_;
    bool oneByOne_ = false;  ///< The conditions are checked after each event, not each round.
};

}  // namespace meander

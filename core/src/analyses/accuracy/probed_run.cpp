#include "analyses/accuracy/probed_run.h"

#include <algorithm>
#include <cmath>

namespace meander {
namespace {

/// The slack in time about a probe, as a share of the time since the start.
constexpr double timeSlack = 1e-6;
/// A share of a variable's size that is only the solvers' noise.
constexpr double solverNoise = 1e-9;

void include(Range& range, double value) {
    range = {std::min(range.low, value), std::max(range.high, value)};
}

double sizeOf(Range range) {
    return std::max(std::abs(range.low), std::abs(range.high));
}

class Summariser {
public:
    void add(double time, double value) {
        if (!started_) {
            started_ = true;
            summary_.extent = {value, value};
            extreme_ = value;
        }
        include(summary_.extent, value);
        const double tiny = solverNoise * sizeOf(summary_.extent);
        if (value < 0 && value_ >= 0) {
            crossedAt_ = value_ > 0 ? std::lerp(time_, time, value_ / (value_ - value)) : time_;
        }
        if (value < -tiny && !summary_.belowZeroFrom) {
            summary_.belowZeroFrom = crossedAt_;
        }
        summary_.recovers |= summary_.belowZeroFrom && value > summary_.extent.low / 2 + tiny;
        if ((value - extreme_) * heading_ > 0) {
            extreme_ = value;
        } else if (std::abs(value - extreme_) > toleratedShare * summary_.extent.width() + tiny) {
            if (summary_.turns > 0) {
                summary_.lastSwing = std::abs(extreme_ - lastTurn_);
                summary_.firstSwing =
                    summary_.turns == 1 ? summary_.lastSwing : summary_.firstSwing;
            }
            lastTurn_ = extreme_;
            summary_.turns += static_cast<int>(heading_ != 0 && summary_.turns < 1'000'000);
            heading_ = value > extreme_ ? 1 : -1;
            extreme_ = value;
        }
        time_ = time;
        value_ = value;
    }

    [[nodiscard]] const VariableSummary& summary() const { return summary_; }

private:
    VariableSummary summary_;
    bool started_ = false;
    double time_ = 0;
    double value_ = 0;
    double crossedAt_ = 0;
    double extreme_ = 0;
    double lastTurn_ = 0;
    int heading_ = 0;
};

/// Takes a run's rows in order, and fills in the probes that each piece between two rows touches.
class Prober {
public:
    Prober(std::span<const double> probes, double start, std::size_t variables, double slack)
        : probes_(probes), start_(start), slack_(slack), summarisers_(variables) {
        probed_.values.assign(variables, std::vector(probes.size(), Range{HUGE_VAL, -HUGE_VAL}));
    }

    void add(double time, std::span<const double> state) {
        if (state_.empty()) {
            time_ = time;
            state_.assign(state.begin(), state.end());
        }
        while (first_ < probes_.size() && window(first_).high < time_) {
            ++first_;
        }
        for (std::size_t probe = first_; probe < probes_.size() && window(probe).low <= time;
             ++probe) {
            const Range about = window(probe);
            const double length = time - time_;
            const double from = length > 0 ? std::max(0.0, (about.low - time_) / length) : 0;
            const double to = length > 0 ? std::min(1.0, (about.high - time_) / length) : 1;
            for (std::size_t i = 0; i < state.size(); ++i) {
                include(probed_.values[i][probe], std::lerp(state_[i], state[i], from));
                include(probed_.values[i][probe], std::lerp(state_[i], state[i], to));
            }
            reached_ = probe + 1;
        }
        for (std::size_t i = 0; i < state.size(); ++i) {
            summarisers_[i].add(time, state[i]);
        }
        time_ = time;
        std::ranges::copy(state, state_.begin());
    }

    ProbedRun finish(RunSummary summary) {
        probed_.times.assign(probes_.begin(),
                             probes_.begin() + static_cast<std::ptrdiff_t>(reached_));
        for (const Summariser& summariser : summarisers_) {
            probed_.summaries.push_back(summariser.summary());
        }
        probed_.summary = std::move(summary);
        return std::move(probed_);
    }

private:
    [[nodiscard]] Range window(std::size_t probe) const {
        const double reach = slack_ * (probes_[probe] - start_);
        return {probes_[probe] - reach, probes_[probe] + reach};
    }

    std::span<const double> probes_;
    double start_;
    double slack_;
    std::vector<Summariser> summarisers_;
    ProbedRun probed_;
    std::size_t first_ = 0;
    std::size_t reached_ = 0;
    double time_ = 0;
    std::vector<double> state_;
};

/// The range that errors are measured against. The last rush of a runaway would excuse any error.
double errorScale(const ProbedRun& finer, std::size_t variable, double start) {
    Range extent = finer.summaries[variable].extent;
    if (!finer.summary.outcome.completed() && !finer.times.empty()) {
        const double beforeRush = std::lerp(start, finer.summary.outcome.time, 0.9);
        extent = finer.values[variable].front();
        for (std::size_t i = 0; i < finer.times.size() && finer.times[i] <= beforeRush; ++i) {
            include(extent, finer.values[variable][i].low);
        }
    }
    return std::max(extent.width(), solverNoise / toleratedShare * sizeOf(extent));
}

}  // namespace

ProbedRun probeRows(const Trajectory& run) {
    const std::size_t rows = run.times.size();
    const std::size_t mostProbes = std::max<std::size_t>(500, 200'000 / run.variables.size());
    const std::size_t stride = rows / mostProbes + 1;
    ProbedRun probed{.values{run.variables.size(), std::vector<Range>()}, .summary = run.summary};
    std::vector<Summariser> summarisers(run.variables.size());
    for (std::size_t row = 0; row < rows; ++row) {
        const bool isProbe = row % stride == 0 || row + 1 == rows;
        if (isProbe) {
            probed.times.push_back(run.times[row]);
        }
        for (std::size_t i = 0; i < summarisers.size(); ++i) {
            const double value = run.variables[i][row];
            summarisers[i].add(run.times[row], value);
            if (isProbe) {
                probed.values[i].push_back({value, value});
            }
        }
    }
    for (const Summariser& summariser : summarisers) {
        probed.summaries.push_back(summariser.summary());
    }
    return probed;
}

ProbedRun probeSolution(const System& system, const Conditions& conditions, SolveOptions options,
                        std::span<const double> probes, const Supervision& supervision) {
    options.leastRows = 1000;
    Prober prober(probes, conditions.span.low, conditions.start.size(),
                  system.model().discrete ? 0 : timeSlack);
    const auto add = [&](double time, std::span<const double> state, std::span<const double>) {
        prober.add(time, state);
    };
    return prober.finish(streamSolution(system, conditions, options, add, supervision));
}

Discrepancy compare(const ProbedRun& run, const ProbedRun& finer, Range span) {
    const std::size_t shared = std::min(run.times.size(), finer.times.size());
    const bool runsAway = finer.summary.outcome.reason == Termination::Runaway;
    const double end = std::min(run.summary.outcome.time, finer.summary.outcome.time);
    Discrepancy found;
    std::size_t firstMiss = shared;
    for (std::size_t i = 0; i < run.values.size(); ++i) {
        const double range = errorScale(finer, i, span.low);
        for (std::size_t probe = 0; probe < shared; ++probe) {
            // In the instant of a blow-up, the two are as far apart as one likes.
            if (runsAway &&
                run.times[probe] > std::lerp(span.low, finer.summary.outcome.time, 1 - timeSlack)) {
                break;
            }
            const Range ours = run.values[i][probe];
            const Range theirs = finer.values[i][probe];
            const double gap = std::max({0.0, ours.low - theirs.high, theirs.low - ours.high});
            const double share =
                gap == 0 ? 0 : gap / std::max(range, runsAway ? sizeOf(theirs) : 0);
            if (share > found.greatest) {
                found.greatest = share;
                found.variable = i;
            }
            if (share > toleratedShare) {
                firstMiss = std::min(firstMiss, probe);
            }
        }
    }
    const double endGap = std::abs(run.summary.outcome.time - finer.summary.outcome.time);
    if (firstMiss < shared) {
        found.agreeUntil = firstMiss == 0 ? span.low : run.times[firstMiss - 1];
    } else if (endGap > toleratedShare * (end - span.low)) {
        found.agreeUntil = end;
    }
    return found;
}

}  // namespace meander

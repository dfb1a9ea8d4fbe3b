#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "analyses/continuation/branch_seeds.h"
#include "analyses/continuation/special_point.h"
#include "analyses/support/support.h"

namespace meander {
namespace {

constexpr std::size_t mostBranches = 300;

/// Gathers the branches, following each from the first seed that lies on it.
class BranchSurvey {
public:
    explicit BranchSurvey(SteadyFamily& family) : sampler_(family), seeds_(sampler_) {}

    void run(std::span<const StateSpace::Seed> surveyed) {
        for (const double share : BranchSeeds::shares()) {
            followFrom(mayGoOn() ? seeds_.at(share) : BranchSeeds::Points());
        }
        for (const auto& [share, state] : surveyed) {
            const std::vector<double> start = sampler_.family().pointOf(state, {&share, 1});
            const auto point = seeds_.settle(start);
            followFrom(point ? BranchSeeds::Points{*point} : BranchSeeds::Points());
            if (sampler_.family().excessAt(start) <= 0 && !known(point.value_or(start))) {
                unfollowed_ = start;
            }
        }
    }

    [[nodiscard]] const std::vector<TracedBranch>& branches() const { return branches_; }

    [[nodiscard]] std::vector<std::string> remarks() const {
        std::vector<std::string> remarks;
        if (seeds_.metContinuum()) {
            remarks.emplace_back(
                "The model has a continuum of equilibria; only isolated ones are followed.");
        } else if (seeds_.metSingular()) {
            remarks.emplace_back("Equilibria with a zero eigenvalue were met, and are left out.");
        } else if (SteadyFamily& family = sampler_.family(); !unfollowed_.empty() && mayGoOn()) {
            remarks.push_back(
                fmt::format("A branch is missing: at {} = {:.4g}, the equilibrium ({:.6g}) could "
                            "not be followed.",
                            family.axes().front().given.name, tidyValueAt(family, unfollowed_),
                            fmt::join(family.stateAt(unfollowed_), ", ")));
        }
        if (degenerateValue_) {
            remarks.push_back(fmt::format("At {} = {:.6g} a whole curve of states is at rest.",
                                          sampler_.family().axes().front().given.name,
                                          *degenerateValue_));
        }
        if (!mayGoOn() && !sampler_.family().work().cancelled()) {
            remarks.emplace_back("There may be other branches: the limit of work was reached.");
        }
        return remarks;
    }

private:
    void followFrom(BranchSeeds::Points pending) {
        while (!pending.empty() && mayGoOn()) {
            const std::vector<double> point = std::move(pending.back());
            pending.pop_back();
            if (const auto seed = known(point) ? std::nullopt : seeds_.admit(point)) {
                follow(*seed, pending);
            }
        }
    }

    [[nodiscard]] bool mayGoOn() const {
        return branches_.size() < mostBranches && sampler_.family().work().within(branchBudget);
    }

    [[nodiscard]] bool known(std::span<const double> point) const {
        return std::ranges::any_of(branches_, [&](const TracedBranch& branch) {
            sampler_.family().work().spend(branch.steps.size());
            return std::ranges::any_of(branch.steps, [&](const auto& step) {
                return std::abs(step.first.at.back() - point.back()) < 0.02 &&
                       sampler_.passesThrough(step.first, step.second, point);
            });
        });
    }

    void follow(const BranchSample& seed, BranchSeeds::Points& pending) {
        TracedBranch branch = traceBranch(sampler_, seed);
        if (branch.points.size() < 2) {
            return;
        }
        const auto add = [&](const BranchSeeds::Points& more) {
            pending.insert(pending.end(), more.rbegin(), more.rend());
        };
        std::erase_if(branch.crossings, [&](const Crossing& crossing) {
            if (crossing.type != SpecialPoint::Type::Branch) {
                return false;
            }
            if (seeds_.degenerateAt(crossing)) {
                degenerateValue_ = tidyValueAt(sampler_.family(), crossing.at);
                return true;
            }
            add(seeds_.across(crossing));
            return false;
        });
        for (const TracedBranch::LooseEnd& end : branch.looseEnds) {
            add(seeds_.beyond(end.point));
        }
        branches_.push_back(std::move(branch));
    }

    BranchSampler sampler_;
    BranchSeeds seeds_;
    std::vector<TracedBranch> branches_;
    std::optional<double> degenerateValue_;
    std::vector<double> unfollowed_;  ///< A surveyed equilibrium that no branch holds.
};

EquilibriumBranch inModelUnits(SteadyFamily& family, const TracedBranch& traced) {
    EquilibriumBranch branch{.stabilities = traced.stabilities};
    branch.stabilities.push_back(traced.stabilities.back());
    branch.variables.resize(family.variables().size());
    for (const std::vector<double>& point : traced.points) {
        branch.values.push_back(tidyValueAt(family, point));
        const State state = tidyStateAt(family, point);
        for (std::size_t i = 0; i < state.size(); ++i) {
            branch.variables[i].push_back(state[i]);
        }
    }
    return branch;
}

}  // namespace

BifurcationDiagram followEquilibria(const System& system, const Conditions& conditions,
                                    const ParameterRange& parameter, std::span<const Range> region,
                                    const Supervision& supervision) {
    return followEquilibriaIn(system, conditions, parameter, {system.model(), region}, supervision);
}

BifurcationDiagram followAllEquilibria(const System& system, const Conditions& conditions,
                                       const ParameterRange& parameter,
                                       std::span<const std::optional<Range>> given,
                                       const Supervision& supervision) {
    const std::array axes{ParameterAxis(system.model(), parameter)};
    return followEquilibriaIn(system, conditions, parameter,
                              {system, conditions, axes, given, supervision}, supervision);
}

BifurcationDiagram followEquilibriaIn(const System& system, const Conditions& conditions,
                                      const ParameterRange& parameter, const StateSpace& space,
                                      const Supervision& supervision) {
    const Model& model = system.model();
    WorkCounter work(supervision, branchBudget / 4);
    SteadyFamily family(system, conditions, {ParameterAxis(model, parameter)}, space, work);
    BranchSurvey survey(family);
    survey.run(space.seeds);

    BifurcationDiagram diagram{.points = specialPointsOf(family, survey.branches()),
                               .bounds = space.bounds(),
                               .region = space.region()};
    for (const SpecialPoint& point : diagram.points) {
        for (std::size_t i = 0; point.type != SpecialPoint::Type::Stop && i < point.state.size();
             ++i) {
            const double roomy =
                std::clamp(2 * point.state[i], diagram.bounds[i].low, diagram.bounds[i].high);
            diagram.region[i] = {std::min(diagram.region[i].low, roomy),
                                 std::max(diagram.region[i].high, roomy)};
        }
    }
    for (const TracedBranch& branch : survey.branches()) {
        diagram.branches.push_back(inModelUnits(family, branch));
    }
    diagram.remark = withWhatIsIgnored(fmt::format("{}", fmt::join(survey.remarks(), " ")),
                                       Analysis::Bifurcation, model, conditions);
    if (work.cancelled()) {
        diagram.outcome = {.reason = Termination::Cancelled,
                           .message = "The bifurcation diagram was cancelled."};
    }
    return diagram;
}

}  // namespace meander

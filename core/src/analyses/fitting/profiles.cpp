#include "analyses/fitting/profiles.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "analyses/support/support.h"
#include "numerics/distributions.h"
#include "run/ensemble/ensemble.h"

namespace meander::fitting {
namespace {

/// An end is open if the fit is still good this far off, in factors of e: a millionfold.
constexpr double farthestReach = 14;
constexpr int mostProfilePoints = 120;
/// The work of one side, in runs like the fit's own.
constexpr std::uint64_t mostRunsInWalk = 1000;
/// In the root of the deviance: between points, and how near the level an end is placed.
constexpr double usualRise = 0.5;
constexpr double endTolerance = 2e-3;
/// A step's length is this many of the penalty's standard deviations.
constexpr double stiffness = 10;
/// In log-likelihood: a gain of less is no better fit.
constexpr double leastImprovement = 0.005;

/// What is profiled, with a scale for it on which steps can be even.
struct Target {
    std::string name;
    std::size_t experiment = 0;
    std::function<double(const Point& local)> value;
    std::function<Point(const Point& local)> slopes;
    Unknown scale;
    double unit = 1;  ///< The scale's values are in this.

    [[nodiscard]] double placeOf(const Point& local) const {
        return scale.coordinateOf(value(local) / unit);
    }
    [[nodiscard]] double valueAt(double place) const { return unit * scale.valueAt(place); }
    /// Of the place.
    [[nodiscard]] Point slopesAt(const Point& local, double factor = 1) const {
        const double stretch = factor / (unit * scale.slopeAt(placeOf(local)));
        return mapped(slopes(local), [&](double slope) { return slope * stretch; });
    }
};

std::vector<Target> targetsOf(const Study& study, const Point& values,
                              std::span<const Derived> derived) {
    std::vector<Target> targets;
    for (std::size_t j = 0; j < study.local().size(); ++j) {
        Point slopes(study.local().size());
        slopes[j] = 1;
        for (std::size_t k = 0; k < (study.local()[j].separate ? study.experiments.size() : 1);
             ++k) {
            targets.push_back({study.unknowns[study.placeOf(k, j)].name, k,
                               [j](const Point& local) { return local[j]; },
                               [slopes](const Point&) { return slopes; }, study.local()[j]});
        }
    }
    for (const Derived& quantity : derived) {
        const Point local = study.localPart(quantity.experiment, values);
        const Point slopes = quantity.slopesAt(study, local);
        const double value = quantity.valueAt(study, local);
        // One that has run off must find its way back to ordinary sizes.
        const double guess = std::abs(quantity.valueAt(study, study.local().guesses()));
        const double size =
            std::min(value != 0 ? std::abs(value) : 10, guess > 0 ? guess : HUGE_VAL);
        if (std::isfinite(value) && allFinite(slopes) &&
            std::ranges::count(slopes, 0) < std::ssize(slopes)) {
            // It may pass through zero, so its scale is logarithmic only far from there.
            targets.push_back({quantity.name,
                               quantity.experiment,
                               [&](const Point& at) { return quantity.valueAt(study, at); },
                               [&](const Point& at) { return quantity.slopesAt(study, at); },
                               {.bounds = {-HUGE_VAL, HUGE_VAL}},
                               size / 10});
        }
    }
    return targets;
}

struct ProfileSide {
    struct Step {
        double place = 0;
        double root = 0;  ///< Of the deviance.
    };

    std::vector<Step> steps;
    std::optional<double> end;
    bool lost = false;  ///< It has no end since it could be followed no further.
    std::optional<Optimum> better;
};

/// Walks out from the fit. A penalty draws the target towards a place while all the values are
/// fitted. Wherever it comes to rest is a point of the profile, so a derived quantity needs no
/// other method than a free value.
class ProfileWalk {
public:
    ProfileWalk(const Study& study, const Optimum& best, const Target& target, RunControl control,
                double level)
        : study_(study),
          best_(best),
          target_(target),
          control_(std::move(control)),
          goal_(std::sqrt(level)),
          mostWork_(mostRunsInWalk * (100 + best.likelihood.steps)) {
        // Far from the fit a model may turn wild, and is then not worth waiting for.
        control_.mostSteps = 5000 + 20 * best.likelihood.steps;
    }

    /// `stride` has the direction's sign.
    ProfileSide run(double stride) && {
        Reached inside{{placeOf(best_), 0}, best_};
        // A value that has run off, or come to its bound, has a long level way back.
        const double guess = target_.placeOf(study_.local().guesses());
        const double origin = (guess - inside.step.place) * stride > 0 ? guess : inside.step.place;
        int failures = 0;
        for (int count = 0; count < mostProfilePoints && work_ < mostWork_ && !side_.better &&
                            !control_.supervision.stop.stop_requested();
             ++count) {
            Reached next = reach(inside, inside.step.place + stride);
            const double advance = (next.step.place - inside.step.place) / stride;
            const double rise = next.step.root - inside.step.root;
            if (!(advance > 0.01) && next.optimum.settled && std::abs(rise) < endTolerance &&
                failures == 0) {
                return std::move(side_);  // It has come to a limit of its own, such as zero.
            }
            if (!(advance > 0.01) || !(rise < 3 * usualRise) ||
                (!next.optimum.settled && next.step.root > goal_)) {
                stride /= 4;
                if (++failures == 12) {
                    break;
                }
                continue;
            }
            side_.steps.push_back(next.step);
            if (next.step.root >= goal_) {
                locateEnd(inside, next);
                return std::move(side_);
            }
            if ((next.step.place - origin) * std::copysign(1.0, stride) > farthestReach) {
                return std::move(side_);
            }
            stride = std::clamp(
                stride * std::clamp(usualRise * advance / std::max(rise, 1e-9), 0.5, 2.0), -2.5,
                2.5);
            inside = std::move(next);
        }
        side_.lost = !side_.better;
        return std::move(side_);
    }

private:
    struct Reached {
        ProfileSide::Step step;
        Optimum optimum;
    };

    [[nodiscard]] double placeOf(const Optimum& optimum) const {
        return target_.placeOf(
            study_.local().valuesAt(study_.localPart(target_.experiment, optimum.coordinates)));
    }

    Reached reach(const Reached& from, double place, double width = 0) {
        const double weight = stiffness / std::max(width, std::abs(place - from.step.place));
        const auto term = [&](const Point& local) {
            return Penalty::Term{weight * (target_.placeOf(local) - place),
                                 target_.slopesAt(local, weight)};
        };
        Optimum found =
            Scoring{&study_, control_, 1e-6, 100, Penalty{target_.experiment, term}}.improve(
                from.optimum);
        work_ += found.work;
        const double loss = found.likelihood.loss - best_.likelihood.loss;
        if (loss < -leastImprovement) {
            side_.better = found;
        }
        return {{placeOf(found), std::sqrt(std::max(0.0, 2 * loss))}, std::move(found)};
    }

    /// By false position. The root of the deviance is nearly straight, so few steps are needed.
    void locateEnd(Reached inside, Reached outside) {
        const auto between = [&] {
            return std::lerp(inside.step.place, outside.step.place,
                             (goal_ - inside.step.root) / (outside.step.root - inside.step.root));
        };
        const double width = std::abs(outside.step.place - inside.step.place);
        side_.steps.push_back(reach(outside, 2 * outside.step.place - inside.step.place).step);
        for (int count = 0; count < 12 && std::min(goal_ - inside.step.root,
                                                   outside.step.root - goal_) > endTolerance;
             ++count) {
            Reached middle =
                reach(inside, between(),
                      std::min(width, std::abs(outside.step.place - inside.step.place)) / 5);
            if (!((middle.step.place - inside.step.place) *
                      (outside.step.place - middle.step.place) >
                  0)) {
                break;
            }
            side_.steps.push_back(middle.step);
            (middle.step.root < goal_ ? inside : outside) = std::move(middle);
        }
        side_.end = target_.valueAt(between());
    }

    const Study& study_;
    const Optimum& best_;
    const Target& target_;
    RunControl control_;
    double goal_;
    std::uint64_t mostWork_;
    std::uint64_t work_ = 0;
    ProfileSide side_;
};

/// For least squares, the level of the F test, which allows for the scatter being estimated.
double levelOf(const Study& study, const Information& information) {
    if (!study.isLeastSquares()) {
        return normalFactor * normalFactor;
    }
    return static_cast<double>(study.count) * std::log1p(information.factor * information.factor /
                                                         static_cast<double>(information.freedom));
}

Profile joinedProfile(const Target& target, double value, const ProfileSide& down,
                      const ProfileSide& up) {
    std::map<double, double> points{{value, 0}};
    for (const ProfileSide* side : {&down, &up}) {
        for (const auto [place, root] : side->steps) {
            if (std::isfinite(root + target.valueAt(place))) {
                points.emplace(target.valueAt(place), root * root);
            }
        }
    }
    return {target.name, mapped(points, [](const auto& point) { return point.first; }),
            mapped(points, [](const auto& point) { return point.second; }), down.end, up.end};
}

std::string sentenceOn(std::string_view pattern, const std::vector<std::string>& names) {
    constexpr std::size_t mostNamed = 6;
    const auto named = std::span(names).first(std::min(names.size(), mostNamed));
    return names.empty()
               ? ""
               : fmt::format(fmt::runtime(pattern),
                             fmt::format("{}{}", fmt::join(named, ", "),
                                         names.size() > mostNamed
                                             ? fmt::format(" and {} more", names.size() - mostNamed)
                                             : ""));
}

}  // namespace

Profiles profilesAround(const Study& study, const Optimum& best, const Information& information,
                        std::span<const Derived> derived, const RunControl& control,
                        const Supervision& supervision) {
    const Point values = study.valuesAt(best.coordinates);
    const std::vector<Target> targets = targetsOf(study, values, derived);
    Profiles made{.level = levelOf(study, information)};
    const auto sides = Ensemble{2 * targets.size(), supervision}.collect(
        ProfileSide(), [&](const Ensemble::Member& member) {
            const Target& target = targets[member.number / 2];
            // On a falling scale, the values go down as the place goes up.
            const Point local = study.localPart(target.experiment, values);
            const double direction =
                (member.number % 2 == 0) == (target.scale.slopeAt(0) > 0) ? -1 : 1;
            const double error =
                std::sqrt(information.varianceOf(study, target.experiment, target.slopesAt(local)));
            const double stride = error > 0 ? std::clamp(usualRise * error, 1e-12, 0.3) : 0.3;
            return ProfileWalk(study, best, target, control, made.level).run(direction * stride);
        });
    std::array<std::vector<std::string>, 3> open;  // Below, above, and lost.
    double least = HUGE_VAL;
    for (std::size_t i = 0; i < sides.size(); ++i) {
        const Target& target = targets[i / 2];
        if (i % 2 == 1) {
            made.all.push_back(
                joinedProfile(target, target.value(study.localPart(target.experiment, values)),
                              sides[i - 1], sides[i]));
        }
        if (std::vector<std::string>& names = open.at(sides[i].lost ? 2 : i % 2);
            !sides[i].end && std::ranges::count(names, target.name) == 0) {
            names.push_back(target.name);
        }
        if (const std::optional<Optimum>& better = sides[i].better;
            better && better->likelihood.loss < least) {
            least = better->likelihood.loss;
            made.better = better->coordinates;
        }
    }
    addRemark(made.remark, sentenceOn("The data set no lower limit to {}.", open[0]));
    addRemark(made.remark, sentenceOn("The data set no upper limit to {}.", open[1]));
    addRemark(made.remark,
              sentenceOn("The profile of {} could not be followed to its end, which is left open.",
                         open[2]));
    return made;
}

}  // namespace meander::fitting

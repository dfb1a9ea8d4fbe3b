#include "analyses/continuation/parameter_plane.h"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>

#include "analyses/continuation/critical_curves.h"
#include "analyses/continuation/plane_parts.h"
#include "analyses/equilibria/survey.h"
#include "analyses/plane/polylines.h"
#include "analyses/support/support.h"
#include "meander/equilibria.h"
#include "run/ensemble/ensemble.h"

namespace meander {
namespace {

using Type = SpecialPoint::Type;

/// The most work for the curves, and as much again for the regions: some seconds.
constexpr std::size_t budget = 2'000'000'000;
/// For the equilibria at one point of a region. A label claims no proof, and its points must agree.
constexpr std::size_t workPerSample = 5'000'000;
/// The matrix that tests for a Hopf point has a row for each pair of variables.
constexpr std::size_t mostPlaneVariables = 16;
constexpr double sameCurve = 3e-4;  ///< Of the plane: curves that keep this close are drawn once.
constexpr double endMargin = 1e-6;  ///< Of a range: a point this near to an end is at it.

/// Grown away from zero, since a population or a concentration cannot pass it.
std::vector<Range> widened(std::span<const Range> region) {
    std::vector<Range> wide;
    for (const Range range : region) {
        const double reach = 4 * range.width();
        wide.push_back({range.low < 0 ? range.low - reach : std::max(0.0, range.low - reach),
                        range.high + reach});
    }
    return wide;
}

bool liesOn(const Polyline& line, const Polyline& other) {
    return std::ranges::all_of(line, [&](Point point) {
        return std::ranges::adjacent_find(other, [&](Point a, Point b) {
                   return distanceToSegment(point, a, b) < sameCurve;
               }) != other.end();
    });
}

class PlaneSurvey {
public:
    PlaneSurvey(const System& system, const Conditions& conditions, std::vector<ParameterAxis> axes,
                StateSpace space, Supervision supervision)
        : system_(&system),
          conditions_(&conditions),
          axes_(std::move(axes)),
          space_(std::move(space)),
          outer_(std::move(supervision)),
          work_(outer_, budget / 8),
          steady_(system, conditions, axes_, space_, work_) {}

    void remark(std::string_view sentence) { addRemark(plane_.remark, sentence); }

    /// A sketch has the curves that meet one line each way, and no labels.
    ParameterPlane run(bool sketch = false) {
        if (steady_.size() > mostPlaneVariables) {
            throw InputError(
                fmt::format("Two parameters can be followed in a model of at most {} variables.",
                            mostPlaneVariables));
        }
        PlaneFamily family(steady_);
        CriticalCurves found(family, budget);
        for (const std::size_t varied : {0, 1}) {
            std::vector<double> lines = linesAcross(1 - varied);
            lines.resize(sketch ? 1 : lines.size());
            seedAlong(varied, lines, found);
        }
        if (!work_.within(budget)) {
            remark("The search was cut short, so curves may be missing.");
        }
        plane_.bounds = space_.bounds();
        plane_.points = found.points();
        std::ranges::sort(plane_.points, {}, &SpecialPoint::value);
        const std::vector<Polyline> lines = draw(found.curves());
        if (!sketch) {
            label(partsBetween(lines));
        }
        if (outer_.stop.stop_requested()) {
            return {.outcome = {.reason = Termination::Cancelled,
                                .message = "The diagram of two parameters was cancelled."}};
        }
        return std::move(plane_);
    }

    /// The share of the plane in regions whose samples disagreed.
    [[nodiscard]] double mixedArea() const { return mixedArea_; }

private:
    [[nodiscard]] Point valuesAt(Point shares) const {
        return {axes_[0].valueAt(shares.x), axes_[1].valueAt(shares.y)};
    }

    [[nodiscard]] Conditions conditionsAt(Point shares) const {
        return steady_.conditionsAt(std::array{shares.x, shares.y});
    }

    /// An end at zero often switches a process off, so the line runs just inside it.
    [[nodiscard]] std::vector<double> linesAcross(std::size_t held) const {
        const ParameterAxis& axis = axes_[held];
        const Range range = axis.given.range;
        std::vector<double> shares{0.6853, 0.3271, range.high == 0 ? 0.998 : 1,
                                   range.low == 0 ? 0.002 : 0};
        const double present = axis.shareOf(conditions_->parameters[axis.index]);
        if (present > 0.002 && present < 0.998) {
            shares.insert(shares.begin(), present);
        }
        return shares;
    }

    /// Calls an analysis for each item, on all cores, and counts the work that they report.
    template <class Result, class Item, class Analyse>
    std::vector<Result> forAll(std::span<const Item> items, const Analyse& analyse) {
        std::atomic<std::size_t> looks = 0;
        const Supervision counted{outer_.stop, [&](double) { ++looks; }};
        std::vector<Result> results = Ensemble{items.size(), {outer_.stop}}.collect(
            Result(),
            [&](const Ensemble::Member& member) { return analyse(items[member.number], counted); });
        work_.spend(looks * Watch::workBetweenLooks);
        return results;
    }

    void seedAlong(std::size_t varied, std::span<const double> lines, CriticalCurves& found) {
        if (!work_.within(budget)) {
            return;
        }
        const auto sharesAt = [&](double share, double held) {
            return varied == 0 ? Point{share, held} : Point{held, share};
        };
        const auto diagrams =
            forAll<BifurcationDiagram>(lines, [&](double held, const Supervision& supervision) {
                return followEquilibriaIn(*system_, conditionsAt(sharesAt(0.5137, held)),
                                          axes_[varied].given, space_, supervision);
            });
        for (std::size_t k = 0; k < lines.size(); ++k) {
            for (const SpecialPoint& point : diagrams[k].points) {
                const double share = axes_[varied].shareOf(point.value);
                // What is critical just at an end is so all along that edge, or is met by another
                // line.
                if (point.type != Type::Stop && share > endMargin && share < 1 - endMargin &&
                    work_.within(2 * budget)) {
                    const Point at = sharesAt(share, lines[k]);
                    found.follow(point.type, steady_.pointOf(point.state, std::array{at.x, at.y}),
                                 varied);
                }
            }
        }
    }

    /// Returns the curves in the unit square. Mirror-image equilibria share one.
    std::vector<Polyline> draw(const std::vector<CriticalCurves::Curve>& curves) {
        std::vector<Polyline> lines;
        for (const CriticalCurves::Curve& curve : curves) {
            Polyline line;
            for (const std::vector<double>& unknowns : curve.points) {
                const Point at = sharesInPlane(unknowns);
                line.push_back({std::clamp(at.x, 0.0, 1.0), std::clamp(at.y, 0.0, 1.0)});
            }
            line.erase(std::ranges::unique(line).begin(), line.end());
            // One along the frame parts nothing.
            bool hidden = liesOn(line, {line.front(), line.front()}) ||
                          liesOn(line, {{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}});
            for (std::size_t i = 0; i < lines.size(); ++i) {
                hidden = hidden || (plane_.curves[i].type == curve.type && liesOn(line, lines[i]));
            }
            if (!hidden) {
                lines.push_back(line);
                std::ranges::transform(line, line.begin(), [&](Point at) { return valuesAt(at); });
                plane_.curves.push_back({curve.type, std::move(line)});
            }
        }
        return lines;
    }

    struct Census {
        std::optional<int> stableStates;
        bool continuum = false;
    };

    [[nodiscard]] Census censusAt(Point shares, const Supervision& supervision) const {
        const Conditions conditions = conditionsAt(shares);
        std::vector<Range> region = space_.region();
        EquilibriumSurvey survey;
        if (space_.magnitudes) {
            survey = surveyWith(*system_, conditions, *space_.magnitudes, lightSurvey, supervision);
            for (std::size_t i = 0; i < region.size(); ++i) {
                const VariableAxis& axis = space_.axes[i];
                region[i] = axis.knee > 0 ? Range{std::max(survey.region[i].low, axis.bounds.low),
                                                  survey.region[i].high}
                                          : region[i];
            }
        }
        const EquilibriumSet set =
            findEquilibriaWithin(*system_, conditions, region, survey, workPerSample, supervision);
        const auto count = [&](Stability stability) {
            return std::ranges::count(set.equilibria, stability, &Equilibrium::stability);
        };
        if (set.continuum || count(Stability::Undecided) > 0) {
            return {.continuum = set.continuum};
        }
        return {static_cast<int>(count(Stability::Stable))};
    }

    /// Only the parts whose samples all agree.
    void label(const std::vector<PlanePart>& parts) {
        bool metContinuum = false;
        for (std::size_t k = 0; k < parts.size() && work_.within(2 * budget); ++k) {
            const PlanePart& part = parts[k];
            const auto censuses = forAll<Census>(std::span(part.samples),
                                                 [&](Point sample, const Supervision& supervision) {
                                                     return censusAt(sample, supervision);
                                                 });
            const std::optional<int> count = censuses.front().stableStates;
            metContinuum = metContinuum || std::ranges::any_of(censuses, &Census::continuum);
            if (count && std::ranges::count(censuses, count, &Census::stableStates) ==
                             std::ssize(censuses)) {
                plane_.regions.push_back({valuesAt(part.samples.front()), part.clearance, *count});
            } else if (count) {
                mixedArea_ += part.area;
            }
        }
        if (metContinuum) {
            remark("The model has a continuum of equilibria, so its stable states have no number.");
        } else if (plane_.regions.size() < parts.size()) {
            remark("A region has no label where its number of stable states varies or is unclear.");
        }
        plane_.remark =
            withWhatIsIgnored(plane_.remark, Analysis::Bifurcation, system_->model(), *conditions_);
    }

    const System* system_;
    const Conditions* conditions_;
    std::vector<ParameterAxis> axes_;
    StateSpace space_;
    Supervision outer_;
    WorkCounter work_;
    SteadyFamily steady_;
    ParameterPlane plane_;
    double mixedArea_ = 0;
};

std::vector<ParameterAxis> planeAxes(const Model& model, const ParameterRange& first,
                                     const ParameterRange& second) {
    std::vector axes{ParameterAxis(model, first), ParameterAxis(model, second)};
    if (axes[0].index == axes[1].index) {
        throw InputError(fmt::format("Choose two different parameters, not {} twice.", first.name));
    }
    return axes;
}

}  // namespace

ParameterPlane sketchInTwoParameters(const System& system, const Conditions& conditions,
                                     const ParameterRange& first, const ParameterRange& second,
                                     std::span<const std::optional<Range>> given,
                                     const Supervision& supervision) {
    const std::vector<ParameterAxis> axes = planeAxes(system.model(), first, second);
    return PlaneSurvey(system, conditions, axes, {system, conditions, axes, given, supervision},
                       supervision)
        .run(true);
}

ParameterPlane followInTwoParameters(const System& system, const Conditions& conditions,
                                     const ParameterRange& first, const ParameterRange& second,
                                     std::span<const Range> region,
                                     const Supervision& supervision) {
    const std::vector<std::optional<Range>> given(region.begin(), region.end());
    return followAllInTwoParameters(system, conditions, first, second, given, supervision);
}

ParameterPlane followAllInTwoParameters(const System& system, const Conditions& conditions,
                                        const ParameterRange& first, const ParameterRange& second,
                                        std::span<const std::optional<Range>> given,
                                        const Supervision& supervision) {
    const Model& model = system.model();
    const std::vector<ParameterAxis> axes = planeAxes(model, first, second);
    const StateSpace space(system, conditions, axes, given, supervision);
    PlaneSurvey survey(system, conditions, axes, space, stage(supervision, {0, 0.7}));
    ParameterPlane plane = survey.run();
    if (survey.mixedArea() == 0 || space.magnitudes || !plane.outcome.completed()) {
        return plane;
    }
    // A stable state that merely leaves the variables' ranges crosses no curve, so look further.
    PlaneSurvey further(system, conditions, axes, {model, widened(space.region())},
                        stage(supervision, {0.7, 1}));
    further.remark("Some of the equilibria lie beyond the variables' ranges.");
    ParameterPlane wider = further.run();
    const bool better =
        further.mixedArea() < survey.mixedArea() && wider.regions.size() >= plane.regions.size();
    return std::move(better || !wider.outcome.completed() ? wider : plane);
}

}  // namespace meander

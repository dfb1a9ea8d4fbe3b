#include <fmt/format.h>

#include <algorithm>

#include "analyses/continuation/critical_curves.h"
#include "analyses/continuation/plane_parts.h"
#include "analyses/plane/polylines.h"
#include "analyses/support/support.h"
#include "meander/equilibria.h"

namespace meander {
namespace {

using Type = SpecialPoint::Type;

/// The most work for the curves, and as much again for the regions: some seconds.
constexpr std::size_t budget = 2'000'000'000;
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

/// Reports its progress as a stretch of the whole's.
Supervision stage(const Supervision& whole, Range stretch) {
    return {whole.stop, [&whole, stretch](double share) {
                if (whole.progress) {
                    whole.progress(stretch.low + share * stretch.width());
                }
            }};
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
          inner_{outer_.stop, [this](double) { work_.spend(Watch::workBetweenLooks); }},
          steady_(system, conditions, axes_, space_, work_) {}

    void remark(std::string_view sentence) { addRemark(plane_.remark, sentence); }

    ParameterPlane run() {
        if (steady_.size() > mostPlaneVariables) {
            throw InputError(
                fmt::format("Two parameters can be followed in a model of at most {} variables.",
                            mostPlaneVariables));
        }
        PlaneFamily family(steady_);
        CriticalCurves found(family, budget);
        for (const std::size_t varied : {0, 1}) {
            for (const double share : linesAcross(1 - varied)) {
                seedAlong(varied, share, found);
            }
        }
        if (!work_.within(budget)) {
            remark("The search was cut short, so curves may be missing.");
        }
        plane_.bounds = space_.bounds();
        plane_.points = found.points();
        std::ranges::sort(plane_.points, {}, &SpecialPoint::value);
        label(partsBetween(draw(found.curves())));
        if (inner_.stop.stop_requested()) {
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

    void seedAlong(std::size_t varied, double held, CriticalCurves& found) {
        if (!work_.within(budget)) {
            return;
        }
        const auto sharesAt = [&](double share) {
            return varied == 0 ? Point{share, held} : Point{held, share};
        };
        const BifurcationDiagram line = followEquilibriaIn(*system_, conditionsAt(sharesAt(0.5137)),
                                                           axes_[varied].given, space_, inner_);
        for (const SpecialPoint& point : line.points) {
            const double share = axes_[varied].shareOf(point.value);
            // What is critical just at an end is so all along that edge, or is met by another line.
            if (point.type != Type::Stop && share > endMargin && share < 1 - endMargin) {
                const Point at = sharesAt(share);
                found.follow(point.type, steady_.pointOf(point.state, std::array{at.x, at.y}),
                             varied);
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

    std::optional<int> stableStatesAt(Point shares) {
        if (!work_.within(2 * budget)) {
            return std::nullopt;
        }
        const Conditions conditions = conditionsAt(shares);
        std::vector<Range> region = space_.region();
        EquilibriumSurvey survey;
        if (space_.magnitudes) {
            survey = surveyWith(*system_, conditions, *space_.magnitudes, lightSurvey, inner_);
            for (std::size_t i = 0; i < region.size(); ++i) {
                const VariableAxis& axis = space_.axes[i];
                region[i] = axis.knee > 0 ? Range{std::max(survey.region[i].low, axis.bounds.low),
                                                  survey.region[i].high}
                                          : region[i];
            }
        }
        const EquilibriumSet set =
            findSurveyedEquilibria(*system_, conditions, region, survey, inner_);
        const auto count = [&](Stability stability) {
            return std::ranges::count(set.equilibria, stability, &Equilibrium::stability);
        };
        metContinuum_ = metContinuum_ || set.continuum;
        if (set.continuum || count(Stability::Undecided) > 0) {
            return std::nullopt;
        }
        return static_cast<int>(count(Stability::Stable));
    }

    /// Only the parts whose samples all agree.
    void label(const std::vector<PlanePart>& parts) {
        for (const PlanePart& part : parts) {
            const std::optional<int> count = stableStatesAt(part.samples.front());
            const auto agrees = [&](Point sample) { return stableStatesAt(sample) == count; };
            if (count && std::all_of(part.samples.begin() + 1, part.samples.end(), agrees)) {
                plane_.regions.push_back({valuesAt(part.samples.front()), part.clearance, *count});
            } else if (count) {
                mixedArea_ += part.area;
            }
        }
        if (metContinuum_) {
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
    Supervision inner_;  ///< Counts the work of the analyses that this one calls.
    SteadyFamily steady_;
    ParameterPlane plane_;
    double mixedArea_ = 0;
    bool metContinuum_ = false;
};

}  // namespace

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
    const std::vector axes{ParameterAxis(model, first), ParameterAxis(model, second)};
    if (axes[0].index == axes[1].index) {
        throw InputError(fmt::format("Choose two different parameters, not {} twice.", first.name));
    }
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

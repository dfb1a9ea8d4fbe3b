#include "meander/fit.h"

#include <bit>
#include <numeric>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "analyses/fitting/bands.h"
#include "analyses/fitting/diagnosis.h"
#include "analyses/fitting/misfit.h"
#include "analyses/fitting/optimise.h"
#include "analyses/fitting/profiles.h"
#include "analyses/fitting/remarks.h"
#include "analyses/fitting/search.h"
#include "analyses/support/support.h"
#include "numerics/tolerances.h"

namespace meander {
namespace {

using namespace fitting;

/// A profile may come upon a better fit, from which all is done again.
constexpr int mostRestarts = 3;

/// It does not depend on the order of the observations, their times, or the names of their series.
/// A count's chance and a measurement's density cannot be compared.
std::string basisOf(const Study& study) {
    std::uint64_t digest = 0;
    for (const Experiment& experiment : study.experiments) {
        for (const Sample& sample : experiment.samples) {
            const ObservationModel* how = study.howOf(sample.series);
            std::uint64_t bits = std::bit_cast<std::uint64_t>(sample.value + 0.0) +
                                 (how != nullptr && how->counts() ? 5 : 1) +
                                 static_cast<std::uint64_t>(
                                     censoringOf(study.data().series[sample.series], sample.row));
            for (int round = 0; round < 3; ++round) {
                bits = (bits ^ (bits >> 31U)) * 0x9E3779B97F4A7C15U;
            }
            digest += bits;
        }
    }
    return fmt::format("{}-{:016x}", study.count, digest);
}

/// With no standard errors yet.
Fit bareFit(const Study& study, const Point& values) {
    Fit result{.identifiable = false};
    for (std::size_t j = 0; j < values.size(); ++j) {
        result.estimates.push_back({study.unknowns[j].name, values[j]});
    }
    for (std::size_t k = 0; k < study.experiments.size(); ++k) {
        Assignments& own = result.groupValues.emplace_back();
        for (std::size_t j = 0; j < study.local().size(); ++j) {
            own[study.local()[j].name] = values[study.placeOf(k, j)];
        }
    }
    result.correlations.assign(values.size(), std::vector<double>(values.size(), NAN));
    result.bands.resize(study.data().series.size());
    result.predictions = result.bands;
    return result;
}

Fit cancelledFit(const Study& study, const Point& values) {
    Fit result = bareFit(study, values);
    result.outcome = {.reason = Termination::Cancelled, .message = "The fit was cancelled."};
    result.misfit = {.rss = NAN, .outcome = result.outcome, .logLikelihood = NAN};
    for (const Observations::Series& series : study.data().series) {
        result.misfit.residuals.emplace_back(series.times.size(), NAN);
    }
    result.misfit.expected = result.misfit.residuals;
    return result;
}

void setError(Estimate& estimate, double variance, double factor) {
    const double error = std::sqrt(variance);
    estimate.standardError = error;
    estimate.interval = {estimate.value - factor * error, estimate.value + factor * error};
}

void addErrors(Fit& fit, const Information& information) {
    using enum Information::Identifiability;
    fit.identifiable = std::ranges::all_of(information.statuses, [](auto status) {
        return status == Determined || status == OnBound;
    });
    const Matrix& covariance = information.covariance;
    for (std::size_t i = 0; i < fit.estimates.size(); ++i) {
        if (information.statuses[i] != Determined) {
            continue;
        }
        setError(fit.estimates[i], covariance(i, i), information.factor);
        for (std::size_t j = 0; j < fit.estimates.size(); ++j) {
            if (information.statuses[j] == Determined) {
                fit.correlations[i][j] = information.correlationOf(i, j);
            }
        }
    }
}

/// Refines a rough fit, and keeps it as an alternative if it is still distinct and as good.
void addIfEqual(Fit& result, const Study& study, const Optima& optima, const Point& rough) {
    Assignments best;
    for (const Estimate& estimate : result.estimates) {
        best[estimate.name] = estimate.value;
    }
    const auto isKnown = [&](const Point& values) {
        const auto isSame = [&](const Assignments& known) {
            return std::ranges::equal(
                study.unknowns, values, [&](const Unknown& unknown, double other) {
                    const double value = known.at(unknown.name);
                    // Values that press on a bound of zero differ in all their digits.
                    return std::abs(value - other) <= distinctFits * std::abs(value) +
                                                          negligibleShare * std::abs(unknown.guess);
                });
        };
        return isSame(best) || std::ranges::any_of(result.alternatives, isSame);
    };
    if (isKnown(study.valuesAt(rough))) {
        return;
    }
    const Optimum other = polished(study, rough, optima.control);
    const Point values = study.valuesAt(other.coordinates);
    const Likelihood& own = optima.likelihood;
    const double noise = 1e-7 * own.size;
    const bool asGood =
        std::isfinite(other.likelihood.loss) &&
        (study.isLeastSquares() ? other.likelihood.plainSquares <=
                                      1.0001 * own.plainSquares + noise * noise * own.plainVariance
                                : other.likelihood.loss <= own.loss + 1e-3);
    if (asGood && !isKnown(values)) {
        Assignments& named = result.alternatives.emplace_back();
        std::vector<std::string> settings;
        for (std::size_t j = 0; j < values.size(); ++j) {
            named[study.unknowns[j].name] = values[j];
            settings.push_back(fmt::format("{} = {:.4g}", study.unknowns[j].name, values[j]));
        }
        addRemark(result.remark,
                  fmt::format("The data fit as well with {}.", fmt::join(settings, ", ")));
    }
}

/// Returns the coordinates of a better fit, if a profile came upon one.
std::optional<Point> addUncertainty(Fit& result, const Study& study, const Optima& optima,
                                    const FitOptions& options, const Supervision& supervision) {
    const Point values = study.valuesAt(optima.best);
    const Information information(study, values, optima.likelihood);
    const bool known = information.usable && (information.freedom > 0 || study.plainCount == 0);
    const std::vector<Derived> derived = derivedQuantities(study, values);
    for (const Derived& quantity : derived) {
        const Point local = study.localPart(quantity.experiment, values);
        const Point slopes = quantity.slopesAt(study, local);
        Estimate& estimate =
            result.derived.emplace_back(Estimate{quantity.name, quantity.valueAt(study, local)});
        if (known && allFinite(slopes) &&
            information.determines(study, quantity.experiment, slopes)) {
            setError(estimate, information.varianceOf(study, quantity.experiment, slopes),
                     information.factor);
        }
    }
    result.aic = 2 * (static_cast<double>(values.size() + (study.plainCount > 0 ? 1 : 0)) -
                      result.misfit.logLikelihood);
    result.basis = basisOf(study);
    result.remark = remarkOn(study, values, optima.likelihood, optima.control, information);
    addRemark(result.remark, optima.remark);
    if (!known) {
        return {};
    }
    addErrors(result, information);
    addRemark(result.remark, diagnose(study, result.misfit, information));
    Range times = study.local().given().span;
    for (const Observations::Series& series : study.data().series) {
        times.high = std::max({times.high, series.times.empty() ? times.high : series.times.back(),
                               options.forecastUntil.value_or(times.high)});
    }
    addBands(result, study, values, information, times, optima.control);
    // Along a ridge there is no end of equal fits, and the remark says so already.
    for (std::size_t k = 0; result.identifiable && k < optima.others.size(); ++k) {
        addIfEqual(result, study, optima, optima.others[k]);
    }
    if (!options.profile) {
        return {};
    }
    // The likelihood of a perfect fit is all the solver's error.
    if (study.isLeastSquares() &&
        optima.likelihood.size > 1e7 * std::sqrt(static_cast<double>(study.count))) {
        addRemark(result.remark, "The fit is all but exact, so there is no likelihood to profile.");
        return {};
    }
    Profiles profiles = profilesAround(study, {optima.best, optima.likelihood}, information,
                                       derived, optima.control, supervision);
    result.profiles = std::move(profiles.all);
    result.profileLevel = profiles.level;
    addRemark(result.remark, profiles.remark);
    addRemark(result.remark,
              profiles.better
                  ? "The profiles kept finding better fits, so this one is not the best. Fit again."
                  : "");
    return profiles.better;
}

}  // namespace

const Profile* Fit::profileOf(std::string_view name) const {
    const auto found = std::ranges::find(profiles, name, &Profile::name);
    return found == profiles.end() ? nullptr : &*found;
}

Fit fit(const System& system, const Conditions& conditions, const Observations& observations,
        const FitOptions& options, const Supervision& supervision) {
    if (options.free.empty()) {
        throw InputError("Choose at least one parameter or start value to fit.");
    }
    const Study study(system, conditions, observations, options);
    if (study.count == 0) {
        throw InputError("There are no observations to fit.");
    }
    double reported = options.profile ? 0.5 : 1;
    Optima optima = optimise(study, options, stage(supervision, {0, reported}));
    Fit result;
    for (int restarts = 0; restarts <= mostRestarts && !supervision.stop.stop_requested();
         ++restarts) {
        const Point values = study.valuesAt(optima.best);
        result = bareFit(study, values);
        result.misfit = misfitAt(study, values, optima.control);
        result.outcome = result.misfit.outcome;
        if (result.outcome.completed() && !optima.reached) {
            result.outcome = {
                .reason = Termination::StepLimit,
                .message = "Every trial took too many steps or lay too far from the data."};
        }
        const Range shares{reported, std::midpoint(reported, 1.0)};
        reported = shares.high;
        const std::optional<Point> better =
            result.outcome.completed()
                ? addUncertainty(result, study, optima, options, stage(supervision, shares))
                : std::nullopt;
        if (!better) {
            break;
        }
        Optimum next = polished(study, *better, optima.control);
        optima = {std::move(next.coordinates), std::move(next.likelihood), {}, optima.control};
    }
    if (supervision.stop.stop_requested()) {
        return cancelledFit(study, study.valuesAt(optima.best));
    }
    if (supervision.progress) {
        supervision.progress(1);
    }
    return result;
}

}  // namespace meander

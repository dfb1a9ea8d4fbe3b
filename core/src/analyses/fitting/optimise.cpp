#include "analyses/fitting/optimise.h"

#include <fmt/format.h>

#include <numeric>

#include "analyses/fitting/misfit.h"
#include "analyses/fitting/search.h"
#include "analyses/fitting/starts.h"
#include "analyses/support/support.h"
#include "run/ensemble/ensemble.h"

namespace meander::fitting {
namespace {

/// Of each series: the search needs no more to find the right valley.
constexpr std::size_t mostSamplesSearched = 400;
/// So many experiments are searched together, and so many one by one.
constexpr std::size_t mostPooled = 4;
constexpr std::size_t mostSearchedAlone = 2;
/// For each experiment's separate values.
constexpr std::size_t scatteredPerExperiment = 6;
constexpr int mostPolishingTrials = 200;

/// MINPACK's QR factors keep more digits than scoring does, but take all the values at once.
bool suitsMinpack(const Study& study) {
    return study.isLeastSquares() && study.experiments.size() == 1;
}

template <class Test>
std::vector<std::size_t> localValuesWhere(const Study& study, const Test& test) {
    std::vector<std::size_t> chosen(study.local().size());
    std::iota(chosen.begin(), chosen.end(), 0);
    std::erase_if(chosen,
                  [&](std::size_t j) { return study.isScatter[j] || !test(study.local()[j]); });
    return chosen;
}

/// At most so many of those that have samples, from the first to the last.
std::vector<std::size_t> spreadExperiments(const Study& study, std::size_t most) {
    std::vector<std::size_t> all(study.experiments.size());
    std::iota(all.begin(), all.end(), 0);
    std::erase_if(all, [&](std::size_t k) { return study.experiments[k].samples.empty(); });
    std::vector<std::size_t> chosen(std::min(most, all.size()));
    for (std::size_t i = 1; i < chosen.size(); ++i) {
        chosen[i] = i * (all.size() - 1) / (chosen.size() - 1);
    }
    return mapped(chosen, [&](std::size_t i) { return all[i]; });
}

/// Finds valleys by least squares, and then descends each by the likelihood.
class Optimiser {
public:
    Optimiser(const Study& study, const FitOptions& options, const Supervision& supervision)
        : study_(study),
          options_(options),
          supervision_(supervision),
          separate_(
              localValuesWhere(study, [](const Unknown& unknown) { return unknown.separate; })) {
        result_.best = study.coordinatesOf(mapped(study.unknowns, &Unknown::guess));
    }

    Optima run() && {
        const std::vector<Point> valleys = findValleys();
        result_.control = {.mostSteps = 1'000'000 + 100 * steps_,
                           .supervision = {supervision_.stop}};
        if (supervision_.stop.stop_requested() || valleys.empty()) {
            result_.reached = !valleys.empty();
            return std::move(result_);
        }
        if (suitsMinpack(study_)) {
            result_.others =
                mapped(valleys, [&](const Point& values) { return study_.coordinatesOf(values); });
        } else {
            descend(valleys);
        }
        const Optimum best = refined(result_.others.front());
        result_.others.erase(result_.others.begin());
        result_.best = best.coordinates;
        result_.likelihood = best.likelihood;
        if (!best.settled && std::isfinite(best.likelihood.loss)) {
            addRemark(result_.remark,
                      "The last refinement ended at its limit of steps, so the values may "
                      "not be the best. Fit again from them, or free fewer.");
        }
        return std::move(result_);
    }

private:
    /// Local values. Experiments that differ in their separate values are searched one by one,
    /// since no one curve may fit them all.
    std::vector<Point> findValleys() {
        const std::vector<std::size_t> moved =
            localValuesWhere(study_, [](const Unknown&) { return true; });
        if (moved.empty()) {
            return {study_.local().guesses()};
        }
        const std::vector<Observations::Group>& groups = study_.data().groups;
        const bool differ =
            std::ranges::any_of(groups,
                                [&](const Observations::Group& group) {
                                    return group.values != groups.front().values;
                                }) ||
            study_.experiments.front().predictor != study_.experiments.back().predictor;
        const bool sparse = study_.count < 2 * moved.size() * study_.experiments.size();
        std::vector<std::vector<std::size_t>> searches;
        if (separate_.empty() || differ || sparse) {
            searches.push_back(spreadExperiments(study_, mostPooled));
        }
        for (const std::size_t experiment :
             spreadExperiments(study_, separate_.empty() ? 0 : mostSearchedAlone)) {
            searches.push_back({experiment});
        }
        std::vector<Point> valleys;
        for (std::size_t k = 0; k < searches.size(); ++k) {
            const Problem problem(study_, searches[k], moved, study_.local().guesses());
            const std::vector<Sample> few =
                thin(problem.samples(), study_.data(), mostSamplesSearched);
            Incumbent incumbent(problem.unknowns, options_);
            const auto share = [&](std::size_t done) {
                return static_cast<double>(done) / static_cast<double>(searches.size());
            };
            const Found found =
                search(problem, few, informedStarts(problem, few, supervision_.stop), incumbent,
                       stage(supervision_, {share(k), share(k + 1)}));
            const auto valuesOf = [&](const Trial& trial) {
                return problem.localValues(problem.unknowns.valuesAt(trial.coordinates));
            };
            result_.best = study_.coordinatesOf(repeated(valuesOf(incumbent.best())));
            if (std::isfinite(found.equals.front().rss)) {
                std::ranges::transform(found.equals, std::back_inserter(valleys), valuesOf);
                if (!suitsMinpack(study_)) {
                    std::ranges::transform(found.runnersUp, std::back_inserter(valleys), valuesOf);
                }
                steps_ = std::max(steps_, found.equals.front().steps);
            }
            if (!found.confirmed && searches.size() == 1 && !valleys.empty()) {
                result_.remark = fmt::format(
                    "The search ended at its limit of {} starts, and only one led to this fit, so "
                    "there may be a better one. Give better first guesses, or bounds.",
                    found.tried);
            }
        }
        return valleys;
    }

    /// Deep troughs are followed from here on only if the likelihood depends on them.
    Optimum refined(const Point& start) {
        RunControl quick = result_.control;
        quick.followsTroughs = false;
        if (!suitsMinpack(study_)) {
            Optimum best = polished(study_, start, quick);
            const double exact =
                -misfitAt(study_, study_.valuesAt(best.coordinates), result_.control).logLikelihood;
            if (std::abs(exact - best.likelihood.loss) < 1e-4) {
                result_.control = quick;
                return best;
            }
        }
        return polished(study_, start, result_.control);
    }

    [[nodiscard]] Point repeated(const Point& local) const {
        Point all(study_.unknowns.size());
        for (std::size_t k = 0; k < study_.experiments.size(); ++k) {
            for (std::size_t j = 0; j < local.size(); ++j) {
                all[study_.placeOf(k, j)] = local[j];
            }
        }
        return all;
    }

    [[nodiscard]] RunControl roughControl() const {
        return {1e-7,
                study_.model().discrete ? std::nullopt
                                        : std::optional(2000 + 4 * study_.count + 20 * steps_),
                {supervision_.stop},
                false};
    }

    /// With the shared values held, each experiment's own are fitted from a few starts.
    [[nodiscard]] Point withSeparateValuesFitted(Point values, std::size_t scattered) const {
        const Point given = values;
        const Supervision quiet{supervision_.stop};
        Ensemble{separate_.empty() ? 0 : study_.experiments.size(), quiet}.forEach(
            [&](const Ensemble::Member& member) {
                const Problem problem(study_, {member.number}, separate_,
                                      study_.localPart(member.number, given));
                const std::vector<Sample> few =
                    thin(problem.samples(), study_.data(), mostSamplesSearched);
                std::vector<Point> starts = informedStarts(problem, few, supervision_.stop);
                const std::vector<Point> centres = starts;
                Random random = member.random();
                std::generate_n(std::back_inserter(starts), scattered,
                                [&] { return scatteredStart(problem.unknowns, centres, random); });
                const Descent descent{&problem, few, roughControl(), 1e-3, 20, 1e-6};
                Trial best{starts.front()};
                for (const Point& start : few.empty() ? std::vector<Point>() : starts) {
                    const Trial trial = descent.measure(descent.improve(start));
                    best = trial.rss < 0.99 * best.rss ? trial : best;
                }
                for (std::size_t j = 0; j < separate_.size(); ++j) {
                    values[study_.placeOf(member.number, separate_[j])] =
                        problem.unknowns[j].valueAt(best.coordinates[j]);
                }
            });
        return values;
    }

    /// Data that begin long after the run, as in week 40, need start values that no search would
    /// guess. So they are fitted from just before their first row, and the start is then moved
    /// back.
    [[nodiscard]] std::optional<Point> fitFromLaterStarts() const {
        Range observed{HUGE_VAL, -HUGE_VAL};
        for (const Observations::Series& series : study_.data().series) {
            if (!series.times.empty()) {
                observed = {std::min(observed.low,
                                     (series.since.empty() ? series.times : series.since).front()),
                            std::max(observed.high, series.times.back())};
            }
        }
        const Conditions& given = study_.local().given();
        const Model& model = study_.model();
        const double lead = observed.low - given.span.low;
        if (lead <= observed.width() / 8 || given.startTime || model.timeDependent ||
            model.hasEvents || model.discrete) {
            return {};
        }
        FitOptions quiet = options_;
        quiet.improved = nullptr;
        const auto from = [&](double share) {
            Conditions later = given;
            later.span = {observed.low - share * lead, std::max(observed.high, given.span.high)};
            return later;
        };
        const System& system = study_.experiments.front().system();
        Point here =
            optimise(Study(system, from(0), study_.data(), quiet), quiet, {supervision_.stop}).best;
        Point pace(here.size());  // By the share of the way back.
        double done = 0;
        for (const double share : {0.01, 0.03, 0.08, 0.2, 0.5}) {
            const Study later(system, from(share), study_.data(), quiet);
            const Point next = Scoring{&later, roughControl(), 1e-4, 60}
                                   .improve({plusMultiple(here, share - done, pace)})
                                   .coordinates;
            pace =
                plusMultiple(Point(here.size()), 1 / (share - done), plusMultiple(next, -1, here));
            here = next;
            done = share;
        }
        return plusMultiple(here, 1 - done, pace);
    }

    /// Leaves in `others` the fits that are about as good as the best.
    void descend(const std::vector<Point>& valleys) {
        const Scoring rough{&study_, roughControl(), 1e-3, 60};
        const auto from = [&](const Point& values, std::size_t scattered) {
            return rough.improve(
                {study_.coordinatesOf(withSeparateValuesFitted(values, scattered))});
        };
        std::vector<Optimum> optima =
            mapped(valleys, [&](const Point& local) { return from(repeated(local), 0); });
        // The stand-in may lead where the likelihood is impossible, or away from a good guess.
        optima.push_back(from(mapped(study_.unknowns, &Unknown::guess), 0));
        if (const std::optional<Point> late = fitFromLaterStarts()) {
            optima.push_back(rough.improve({*late}));
        }
        const auto lossOf = [](const Optimum& optimum) { return optimum.likelihood.loss; };
        if (!separate_.empty()) {
            optima.push_back(
                from(study_.valuesAt(std::ranges::min_element(optima, {}, lossOf)->coordinates),
                     scatteredPerExperiment));
        }
        const double least = lossOf(*std::ranges::min_element(optima, {}, lossOf));
        for (const Optimum& optimum : optima) {
            if (!(lossOf(optimum) > least + 0.02)) {
                result_.others.push_back(optimum.coordinates);
            }
        }
    }

    const Study& study_;
    const FitOptions& options_;
    const Supervision& supervision_;
    std::vector<std::size_t> separate_;
    std::uint64_t steps_ = 0;
    Optima result_;
};

}  // namespace

Optima optimise(const Study& study, const FitOptions& options, const Supervision& supervision) {
    return Optimiser(study, options, supervision).run();
}

Optimum polished(const Study& study, const Point& coordinates, const RunControl& control) {
    if (!suitsMinpack(study)) {
        return Scoring{&study, control}.improve({coordinates});
    }
    const Problem problem(study, {0}, localValuesWhere(study, [](const Unknown&) { return true; }),
                          study.local().guesses());
    const std::vector<Sample> samples = problem.samples();
    // The weak regularisation only keeps a value that the data cannot see from wandering.
    int trials = 0;
    const Descent polish{&problem, samples, control, 1e-14, mostPolishingTrials,
                         1e-9,     nullptr, &trials};
    Point best = polish.improve(coordinates);
    Likelihood likelihood(study, study.valuesAt(best), control);
    return {std::move(best), std::move(likelihood), trials < mostPolishingTrials};
}

}  // namespace meander::fitting

#include "analyses/fitting/search.h"

#include <algorithm>

#include "analyses/fitting/starts.h"
#include "numerics/mapped.h"
#include "run/ensemble/ensemble.h"

namespace meander::fitting {
namespace {

constexpr std::size_t mostRounds = 8;
constexpr std::size_t startsInRound = 12;
constexpr std::size_t screenedInRound = 120;
constexpr std::size_t mostExchanges = 15;
constexpr std::size_t mostEqualFits = 5;
constexpr std::size_t mostRunnersUp = 3;
/// The share of the samples that a fit begins with. It then doubles.
constexpr std::array firstHorizons{1.0, 1.0 / 4, 1.0 / 16};

/// The misfit of the best horizontal lines.
double variationOf(Samples samples) {
    struct Mean {
        double count = 0;
        double value = 0;
    };
    std::map<std::size_t, Mean> means;
    double variation = 0;
    for (const Sample& sample : samples) {
        Mean& mean = means[sample.series];
        const double deviation = sample.value - mean.value;
        mean.value += deviation / ++mean.count;
        variation += deviation * (sample.value - mean.value);
    }
    return variation;
}

class Search {
public:
    Search(const Problem& problem, Samples samples, const std::vector<Point>& starts,
           Incumbent& incumbent, const Supervision& supervision)
        : starts_(starts),
          supervision_(supervision),
          whole_{.problem = &problem,
                 .samples = samples,
                 .control = {.tolerance = 1e-6, .supervision = {supervision.stop}},
                 .regularisation = 1e-6,
                 .incumbent = &incumbent} {
        if (!problem.study->model().discrete) {
            limitSteps();
        }
    }

    Found run() {
        std::size_t round = 0;
        for (; round < mostRounds && !settled(round) && !supervision_.stop.stop_requested();
             ++round) {
            std::vector<Point> points = screen(round);
            for (std::size_t i = 0; round == 0 && i < starts_.size(); ++i) {
                points.insert(points.end(), firstHorizons.size(), starts_[i]);
            }
            const double begun = 1 - std::ldexp(1, -static_cast<int>(round));
            const Ensemble starts{
                points.size(), supervision_, {searchShare * begun, searchShare * (1 + begun) / 2}};
            const auto fits = starts.collect(Trial{starts_[0]}, [&](const Ensemble::Member& start) {
                return growHorizon(points[start.number],
                                   firstHorizons[start.number % firstHorizons.size()]);
            });
            fits_.insert(fits_.end(), fits.begin(), fits.end());
        }
        tryExchanges();
        return {ranked(), round < mostRounds || equalBest().size() > 1, fits_.size(), runnersUp()};
    }

private:
    /// A trial that takes far more steps than the informed starts is not worth waiting for.
    void limitSteps() {
        whole_.control.mostSteps = 200'000;
        Trial best;
        for (const Point& start : starts_) {
            best = std::ranges::min(best, whole_.measure(start), {}, &Trial::rss);
        }
        whole_.control.mostSteps = 1000 + 4 * whole_.samples.size() + 4 * best.steps;
    }

    /// Half are the best of many scattered points. The rest are taken as they come, since what
    /// fits best at first sight is often a flat line. Later rounds also look around the best fit.
    [[nodiscard]] std::vector<Point> screen(std::size_t round) const {
        std::vector<Point> centres = starts_;
        if (round % 2 == 1) {
            centres.insert(centres.begin() + 1, starts_.size(), ranked().front().coordinates);
        }
        const Ensemble scattered{
            screenedInRound, supervision_, {0, 0}, static_cast<std::uint32_t>(round)};
        auto trials = scattered.collect(Trial{starts_[0]}, [&](const Ensemble::Member& member) {
            Random random = member.random();
            return whole_.measure(scatteredStart(whole_.problem->unknowns, centres, random));
        });
        std::ranges::sort(std::span(trials).subspan(startsInRound / 2), {}, &Trial::rss);
        return mapped(std::span(trials).first(startsInRound), &Trial::coordinates);
    }

    /// Regularisation keeps what the early samples say nothing about from drifting away.
    [[nodiscard]] Trial growHorizon(Point point, double share) const {
        Descent early = whole_;
        early.incumbent = nullptr;
        early.gain = 1e-3;
        early.mostTrials = 20;
        early.regularisation = 0.01;
        const std::size_t all = whole_.samples.size();
        const auto first = static_cast<std::size_t>(std::ceil(share * static_cast<double>(all)));
        for (std::size_t count = std::max(first, point.size() + 2); count < all; count *= 2) {
            early.samples = whole_.samples.first(count);
            point = early.improve(point);
        }
        return whole_.measure(whole_.improve(point));
    }

    [[nodiscard]] std::vector<Trial> equalBest() const {
        const double least = std::ranges::min(fits_, {}, &Trial::rss).rss;
        const double noise = 1e-5 * whole_.problem->sizeOf(whole_.samples);
        std::vector<Trial> best = fits_;
        std::erase_if(best,
                      [&](const Trial& fit) { return fit.rss > 1.0001 * least + noise * noise; });
        return best;
    }

    [[nodiscard]] std::vector<Trial> runnersUp() const {
        std::vector<Trial> all = fits_;
        std::ranges::sort(all, {},
                          [](const Trial& fit) { return std::tie(fit.rss, fit.coordinates); });
        std::vector<Trial> next;
        for (const Trial& fit : all) {
            if (next.size() < mostRunnersUp && fit.rss < 5 * all[0].rss &&
                fit.rss > 1.02 * (next.empty() ? all[0] : next.back()).rss) {
                next.push_back(fit);
            }
        }
        return next;
    }

    /// Several starts agree on a fit that explains most of the data; the more it explains, the
    /// sooner that is believed.
    [[nodiscard]] bool settled(std::size_t rounds) const {
        if (rounds == 0) {
            return false;
        }
        const std::vector<Trial> best = equalBest();
        const double unexplained = rounds < 4 ? 0.05 * static_cast<double>(rounds) : 0.5;
        return best.size() >= 3 && best[0].rss <= unexplained * variationOf(whole_.samples);
    }

    /// Two rates often enter a curve alike, as those of absorption and elimination do.
    void tryExchanges() {
        const Unknowns& unknowns = whole_.problem->unknowns;
        const Trial best = ranked().front();
        const Point values = unknowns.valuesAt(best.coordinates);
        std::vector<Point> points;
        for (std::size_t i = 0; i < values.size() && std::isfinite(best.rss); ++i) {
            for (std::size_t j = 0; j < i && points.size() < mostExchanges; ++j) {
                if (unknowns[i].isParameter == unknowns[j].isParameter &&
                    unknowns[i].bounds.contains(values[j]) &&
                    unknowns[j].bounds.contains(values[i])) {
                    Point& point = points.emplace_back(best.coordinates);
                    point[i] = unknowns[i].coordinateOf(values[j]);
                    point[j] = unknowns[j].coordinateOf(values[i]);
                }
            }
        }
        Descent brief = whole_;
        brief.mostTrials = 25;
        // A curve that fits as well takes about as many steps.
        brief.control.mostSteps = 3 * best.steps + 100;
        const auto fits = Ensemble{points.size(), supervision_, {searchShare, searchShare}}.collect(
            best, [&](const Ensemble::Member& start) {
                return brief.measure(brief.improve(points[start.number]));
            });
        fits_.insert(fits_.end(), fits.begin(), fits.end());
    }

    /// How far the curves rise and fall in all, between the samples too.
    [[nodiscard]] double wiggleOf(const Trial& fit) const {
        constexpr std::size_t points = 600;
        const Problem& problem = *whole_.problem;
        std::vector<Sample> grid;
        for (std::size_t k = 0; k < points && !problem.study->model().discrete; ++k) {
            grid.push_back({std::lerp(whole_.samples.front().time, whole_.samples.back().time,
                                      (static_cast<double>(k) + goldenShare(k)) / points)});
        }
        double wiggle = 0;
        Point last;
        const auto add = [&](std::size_t /*sample*/, std::span<const double> curves) {
            wiggle += last.empty() ? 0 : lengthOf(plusMultiple(last, -1, curves));
            last.assign(curves.begin(), curves.end());
        };
        const Conditions conditions =
            problem.unknowns.conditionsFor(problem.unknowns.valuesAt(fit.coordinates));
        return problem.first()
                           .predictor->probe->read(conditions, grid, whole_.control, add)
                           .outcome.completed() &&
                       !std::isnan(wiggle)
                   ? wiggle
                   : HUGE_VAL;
    }

    /// The distinct fits that are as good as the best, the nearest to the guess first. But evenly
    /// spaced data fit an oscillation's faster aliases as well as itself, and those come last.
    [[nodiscard]] std::vector<Trial> ranked() const {
        if (fits_.empty()) {
            return {{starts_[0]}};
        }
        const auto apart = [](const Point& a, const Point& b) {
            return lengthOf(plusMultiple(a, -1, b));
        };
        std::vector<Trial> best = equalBest();
        std::ranges::sort(best, {}, [&](const Trial& fit) {
            return std::pair(apart(fit.coordinates, starts_[0]), fit.coordinates);
        });
        std::vector<Trial> distinct;
        for (const Trial& fit : best) {
            if (std::ranges::none_of(distinct, [&](const Trial& other) {
                    return apart(fit.coordinates, other.coordinates) < distinctFits;
                })) {
                distinct.push_back(fit);
            }
        }
        if (distinct.size() < 2 || !std::isfinite(distinct.front().rss)) {
            return {distinct.front()};
        }
        const Point wiggles = mapped(distinct, [&](const Trial& fit) { return wiggleOf(fit); });
        std::vector<Trial> ordered;
        for (const bool slow : {true, false}) {
            for (std::size_t k = 0; k < distinct.size() && ordered.size() < mostEqualFits; ++k) {
                if ((wiggles[k] <= 1.05 * std::ranges::min(wiggles)) == slow) {
                    ordered.push_back(distinct[k]);
                }
            }
        }
        return ordered;
    }

    const std::vector<Point>& starts_;
    const Supervision& supervision_;
    Descent whole_;
    std::vector<Trial> fits_;
};

}  // namespace

Found search(const Problem& problem, Samples samples, const std::vector<Point>& starts,
             Incumbent& incumbent, const Supervision& supervision) {
    return Search(problem, samples, starts, incumbent, supervision).run();
}

}  // namespace meander::fitting

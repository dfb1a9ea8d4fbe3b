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
        if (!problem.system.model().discrete) {
            limitSteps();
        }
    }

    Trial run() {
        for (std::size_t round = 0;
             round < mostRounds && !settled(round) && !supervision_.stop.stop_requested();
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
        return choose();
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
            centres.insert(centres.begin() + 1, starts_.size(), choose().coordinates);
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
        const double noise = 1e-5 * sizeOf(whole_.samples, whole_.problem->logarithmic);
        std::vector<Trial> best = fits_;
        std::erase_if(best,
                      [&](const Trial& fit) { return fit.rss > 1.0001 * least + noise * noise; });
        return best;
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

    /// Evenly spaced data fit an oscillation and its faster aliases equally well, so of equal fits
    /// the slow ones come first, and then the one nearest the guess.
    [[nodiscard]] Trial choose() const {
        if (fits_.empty()) {
            return {starts_[0]};
        }
        const std::vector<Trial> best = equalBest();
        const std::uint64_t fewest = std::ranges::min(best, {}, &Trial::steps).steps;
        return std::ranges::min(best, {}, [&](const Trial& fit) {
            Point offsets = fit.coordinates;
            std::ranges::transform(offsets, starts_[0], offsets.begin(), std::minus());
            return std::pair(fit.steps > fewest + fewest / 4 + 5, dot(offsets, offsets));
        });
    }

    const std::vector<Point>& starts_;
    const Supervision& supervision_;
    Descent whole_;
    std::vector<Trial> fits_;
};

}  // namespace

Trial search(const Problem& problem, Samples samples, const std::vector<Point>& starts,
             Incumbent& incumbent, const Supervision& supervision) {
    return Search(problem, samples, starts, incumbent, supervision).run();
}

}  // namespace meander::fitting

#include "analyses/basins/survey.h"

#include <algorithm>
#include <numeric>

#include "analyses/basins/box_covering.h"
#include "analyses/basins/lane_integrator.h"
#include "numerics/random.h"
#include "run/ensemble/ensemble.h"

namespace meander {
namespace {

constexpr std::array stepsInRound{24, 128, 512, 2048, 8192};
constexpr int finalRound = stepsInRound.size() - 1;
/// After each round, from so many of the trajectories that are still under way.
constexpr std::size_t sinkSearches = 32;
constexpr std::size_t coveringSearches = 8;
constexpr int mostFailedCoverings = 2;
/// So many times, a round that ends in a discovery is made up for by another.
constexpr int mostExtraRounds = 8;

}  // namespace

/// Trajectories, each with its coordinates and latest place.
struct Survey::Batch {
    Batch(const Subsystem& subsystem, std::span<const Point> points)
        : width(subsystem.size()),
          attractors(points.size(), Basins::undecided),
          underWay(points.size()),
          stalled(points.size()),
          values(3 * width * points.size()) {
        std::iota(underWay.begin(), underWay.end(), 0);
        for (std::size_t i = 0; i < points.size(); ++i) {
            std::ranges::copy(subsystem.coordinatesOf(subsystem.placeOf(points[i])),
                              coordinates(i).begin());
        }
    }

    std::span<double> coordinates(std::size_t i) {
        return std::span(values).subspan(3 * width * i, 2 * width);
    }
    std::span<double> place(std::size_t i) {
        return std::span(values).subspan((3 * i + 2) * width, width);
    }

    /// The k-th of a sequence that spreads evenly over those under way, however early it is cut.
    [[nodiscard]] std::size_t pick(std::size_t k) const {
        const double share = std::fmod(0.5 + goldenShare(k), 1);
        return underWay[static_cast<std::size_t>(share * static_cast<double>(underWay.size()))];
    }

    std::size_t width;
    std::vector<AttractorId> attractors;
    std::vector<std::size_t> underWay;
    std::vector<char> stalled;
    std::vector<double> values;
};

/// Follows the members that are under way for so many steps, or until they are captured.
class Survey::Runner final : public Ensemble::LaneRunner {
public:
    Runner(const Survey& survey, Batch& batch, int steps)
        : integrator_(survey.subsystem_), known_(survey.known_), batch_(batch), steps_(steps) {}

    void launch(std::size_t lane, std::size_t member) override {
        runs_[lane] = {batch_.underWay[member], steps_};
        integrator_.launch(lane, batch_.coordinates(runs_[lane].member));
    }

    Advance advance(LaneSet busy) override {
        integrator_.advance();
        LaneSet ended = 0;
        forEachLane(busy, [&](std::size_t lane) {
            auto& [member, stepsLeft, capture] = runs_[lane];
            const std::span<const double> place = integrator_.place(lane);
            const bool stalled = integrator_.stalled(lane);
            const AttractorId id = stalled ? Basins::undecided : known_.attractorAt(place, capture);
            stepsLeft -= integrator_.stride();
            if (stalled || id != Basins::undecided || stepsLeft <= 0) {
                batch_.attractors[member] = id;
                batch_.stalled[member] = static_cast<char>(stalled);
                integrator_.saveCoordinates(lane, batch_.coordinates(member));
                std::ranges::copy(place, batch_.place(member).begin());
                ended |= onlyLane(lane);
            }
        });
        return {ended, static_cast<double>(std::popcount(ended))};
    }

private:
    struct LaneRun {
        std::size_t member = 0;
        int stepsLeft = 0;
        Capture capture;
    };

    LaneIntegrator integrator_;
    const AttractorSet& known_;
    Batch& batch_;
    int steps_;
    std::array<LaneRun, laneCount> runs_{};
};

bool Survey::follow(Batch& batch, int steps, Range shares) const {
    Ensemble{batch.underWay.size(), supervision_, shares}.inLanes(
        [&] { return std::make_unique<Runner>(*this, batch, steps); });
    const auto decided = [&](std::size_t i) { return batch.attractors[i] != Basins::undecided; };
    const bool fruitful = std::erase_if(batch.underWay, decided) > 0;
    std::erase_if(batch.underWay, [&](std::size_t i) { return batch.stalled[i] != 0; });
    return fruitful;
}

bool Survey::seekSink(std::span<const double> place) {
    std::optional<TrappingRegion> sink =
        known_.full() || cancelled() ? std::nullopt : sinkFinder_.searchFrom(place);
    if (sink) {
        known_.add(std::move(*sink));
    }
    return sink.has_value();
}

bool Survey::discover(Batch& batch, int round) {
    bool found = false;
    const std::size_t count = batch.underWay.size();
    for (std::size_t k = 0; k < std::min(count, sinkSearches); ++k) {
        found |= seekSink(batch.place(count <= sinkSearches ? batch.underWay[k] : batch.pick(k)));
    }
    if (found || round == 0) {
        return found;
    }
    int fruitless = 0;
    for (std::size_t k = 0;
         k < std::min(count, coveringSearches) && !known_.full() && fruitless < mostFailedCoverings;
         ++k) {
        if (auto covering =
                findCovering(subsystem_, known_, batch.coordinates(batch.pick(k)),
                             std::max(256, stepsInRound[round] / 2), supervision_.stop)) {
            known_.add(std::move(*covering));
            found = true;
        } else {
            ++fruitless;
        }
    }
    return found;
}

int Survey::settle(Batch& batch, int firstRound, int lastRound, Range shares) {
    int lastFruitful = -1;
    int extraRounds = 0;
    for (int round = firstRound; round <= lastRound && !batch.underWay.empty() && !cancelled();) {
        const double reached = std::lerp(shares.low, shares.high, 0.8);
        if (follow(batch, stepsInRound[round], {shares.low, reached})) {
            lastFruitful = round;
        }
        shares.low = reached;
        const bool found = discover(batch, round);
        if (!found || round == 0 || ++extraRounds > mostExtraRounds) {
            ++round;
        }
        const bool hopeless = lastFruitful < 0 && !known_.hasBoundedAttractor();
        if (round == finalRound && hopeless) {
            break;
        }
    }
    return lastFruitful;
}

bool Survey::runPilot(std::span<const Point> points) {
    Batch batch(subsystem_, points);
    neededRound_ = settle(batch, 0, finalRound, {0, 0});
    return neededRound_ >= 0;
}

std::vector<AttractorId> Survey::attractorsOf(std::span<const Point> points, Range shares) {
    Batch batch(subsystem_, points);
    settle(batch, 1, std::clamp(neededRound_ + 1, 2, finalRound), shares);
    return std::move(batch.attractors);
}

}  // namespace meander

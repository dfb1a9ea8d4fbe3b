#include "analyses/basins/survey.h"

#include <algorithm>
#include <numeric>

#include "analyses/basins/fleet.h"
#include "analyses/basins/haunt_search.h"
#include "numerics/random.h"
#include "run/ensemble/ensemble.h"

namespace meander {
namespace {

constexpr std::array stepsInRound{24, 128, 512, 2048, 8192};
constexpr int finalRound = stepsInRound.size() - 1;
/// After each round, from so many of the trajectories that are still under way.
constexpr std::size_t sinkSearches = 32;
constexpr std::size_t hauntSearches = 8;
constexpr int mostFruitlessHauntSearches = 2;
/// So many times, a round that ends in a discovery is made up for by another.
constexpr int mostExtraRounds = 8;

}  // namespace

/// Trajectories, each with its bearings and latest place.
struct Survey::Party {
    Party(const Subsystem& subsystem, std::span<const Point> points)
        : width(subsystem.size()),
          fates(points.size(), Basins::undecided),
          underWay(points.size()),
          stranded(points.size()),
          values(3 * width * points.size()) {
        std::iota(underWay.begin(), underWay.end(), 0);
        for (std::size_t i = 0; i < points.size(); ++i) {
            std::ranges::copy(subsystem.bearingsOf(subsystem.placeOf(points[i])),
                              bearings(i).begin());
        }
    }

    std::span<double> bearings(std::size_t i) {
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
    std::vector<Fate> fates;
    std::vector<std::size_t> underWay;
    std::vector<char> stranded;
    std::vector<double> values;
};

/// Follows the members that are under way for so many steps, or until their fates are known.
class Survey::Runner final : public Ensemble::LaneRunner {
public:
    Runner(const Survey& survey, Party& party, int steps)
        : fleet_(survey.subsystem_), atlas_(survey.atlas_), party_(party), steps_(steps) {}

    void launch(std::size_t lane, std::size_t member) override {
        legs_[lane] = {party_.underWay[member], steps_};
        fleet_.launch(lane, party_.bearings(legs_[lane].member));
    }

    Advance advance(LaneSet busy) override {
        fleet_.advance();
        LaneSet ended = 0;
        forEachLane(busy, [&](std::size_t lane) {
            auto& [member, stepsLeft, trail] = legs_[lane];
            const std::span<const double> place = fleet_.place(lane);
            const bool stranded = fleet_.stranded(lane);
            const Fate fate = stranded ? Basins::undecided : atlas_.fateAt(place, trail);
            stepsLeft -= fleet_.stride();
            if (stranded || fate != Basins::undecided || stepsLeft <= 0) {
                party_.fates[member] = fate;
                party_.stranded[member] = static_cast<char>(stranded);
                fleet_.saveBearings(lane, party_.bearings(member));
                std::ranges::copy(place, party_.place(member).begin());
                ended |= onlyLane(lane);
            }
        });
        return {ended, static_cast<double>(std::popcount(ended))};
    }

private:
    struct Leg {
        std::size_t member = 0;
        int stepsLeft = 0;
        Trail trail;
    };

    Fleet fleet_;
    const Atlas& atlas_;
    Party& party_;
    int steps_;
    std::array<Leg, laneCount> legs_{};
};

bool Survey::follow(Party& party, int steps, Range shares) const {
    Ensemble{party.underWay.size(), supervision_, shares}.inLanes(
        [&] { return std::make_unique<Runner>(*this, party, steps); });
    const auto decided = [&](std::size_t i) { return party.fates[i] != Basins::undecided; };
    const bool fruitful = std::erase_if(party.underWay, decided) > 0;
    std::erase_if(party.underWay, [&](std::size_t i) { return party.stranded[i] != 0; });
    return fruitful;
}

bool Survey::seekSink(std::span<const double> place) {
    std::optional<TrappingRegion> sink =
        atlas_.full() || cancelled() ? std::nullopt : sinkFinder_.searchFrom(place);
    if (sink) {
        atlas_.add(std::move(*sink));
    }
    return sink.has_value();
}

bool Survey::discover(Party& party, int round) {
    bool found = false;
    const std::size_t count = party.underWay.size();
    for (std::size_t k = 0; k < std::min(count, sinkSearches); ++k) {
        found |= seekSink(party.place(count <= sinkSearches ? party.underWay[k] : party.pick(k)));
    }
    if (found || round == 0) {
        return found;
    }
    int fruitless = 0;
    for (std::size_t k = 0; k < std::min(count, hauntSearches) && !atlas_.full() &&
                            fruitless < mostFruitlessHauntSearches;
         ++k) {
        if (auto haunt = findHaunt(subsystem_, atlas_, party.bearings(party.pick(k)),
                                   std::max(256, stepsInRound[round] / 2), supervision_.stop)) {
            atlas_.add(std::move(*haunt));
            found = true;
        } else {
            ++fruitless;
        }
    }
    return found;
}

int Survey::settle(Party& party, int firstRound, int lastRound, Range shares) {
    int lastFruitful = -1;
    int extraRounds = 0;
    for (int round = firstRound; round <= lastRound && !party.underWay.empty() && !cancelled();) {
        const double reached = std::lerp(shares.low, shares.high, 0.8);
        if (follow(party, stepsInRound[round], {shares.low, reached})) {
            lastFruitful = round;
        }
        shares.low = reached;
        const bool found = discover(party, round);
        if (!found || round == 0 || ++extraRounds > mostExtraRounds) {
            ++round;
        }
        const bool hopeless = lastFruitful < 0 && !atlas_.hasBoundedAttractor();
        if (round == finalRound && hopeless) {
            break;
        }
    }
    return lastFruitful;
}

bool Survey::scout(std::span<const Point> points) {
    Party party(subsystem_, points);
    neededRound_ = settle(party, 0, finalRound, {0, 0});
    return neededRound_ >= 0;
}

std::vector<Fate> Survey::fatesOf(std::span<const Point> points, Range shares) {
    Party party(subsystem_, points);
    settle(party, 1, std::clamp(neededRound_ + 1, 2, finalRound), shares);
    return std::move(party.fates);
}

}  // namespace meander

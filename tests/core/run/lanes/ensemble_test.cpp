#include <numeric>

#include "core/example.h"
#include "core/run/lanes/threads.h"
#include "run/ensemble/ensemble.h"

namespace meander {
namespace {

TEST(Ensemble, GivesTheSameResultsOnAnyNumberOfCores) {
    const auto draws = [](int threads, std::uint32_t seed) {
        std::vector<double> results;
        withThreads(threads, [&] {
            results = Ensemble{500, {}, {0, 1}, seed}.collect(
                -1.0, [](const Ensemble::Member& member) { return member.random().share(); });
        });
        return results;
    };
    const std::vector<double> alone = draws(1, 7);
    EXPECT_EQ(draws(4, 7), alone);
    EXPECT_NE(draws(4, 8), alone);
    EXPECT_NEAR(std::reduce(alone.begin(), alone.end()) / 500, 0.5, 0.05);
}

TEST(Ensemble, LeavesOutTheRestOnceCancelledAndPassesOnAnException) {
    std::stop_source source;
    withThreads(1, [&] {
        const auto results =
            Ensemble{5, {source.get_token()}}.collect(0, [&](const Ensemble::Member& member) {
                if (member.number == 2) {
                    source.request_stop();
                }
                return 1;
            });
        EXPECT_THAT(results, testing::ElementsAre(1, 1, 1, 0, 0));
    });
    const auto refuse = [](const Ensemble::Member&) { throw InputError("no"); };
    EXPECT_THAT(([&] { Ensemble{100, {}}.forEach(refuse); }), isRefused("no"));
}

/// Member i takes i % 7 + 1 advances.
struct Countdown final : Ensemble::LaneRunner {
    explicit Countdown(std::vector<std::size_t>& counts) : advances(&counts) {}

    void launch(std::size_t lane, std::size_t member) override { members.at(lane) = member; }
    Advance advance(LaneSet busy) override {
        Advance made;
        forEachLane(busy, [&](std::size_t lane) {
            made.freed |= ++advances->at(members[lane]) > members[lane] % 7 ? onlyLane(lane) : 0;
        });
        return made;
    }

    std::vector<std::size_t>* advances;
    std::array<std::size_t, laneCount> members{};
};

TEST(Ensemble, FollowsEachMemberInALaneToItsEndAndNoFurther) {
    std::vector<std::size_t> advances(1000);
    withThreads(3, [&] {
        Ensemble{advances.size(), {}}.inLanes(
            [&] { return std::make_unique<Countdown>(advances); });
    });
    for (std::size_t member = 0; member < advances.size(); ++member) {
        ASSERT_EQ(advances[member], member % 7 + 1);
    }
}

}  // namespace

}  // namespace meander

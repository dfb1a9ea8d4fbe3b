#include "document/requests/search_region.h"

#include <algorithm>
#include <mutex>

#include "document/ranges.h"
#include "document/requests/run.h"

namespace meander::inline document {
namespace {

/// A trajectory shows its size early, and the search should not wait for a long one.
constexpr std::uint64_t mostStepsForGuess = 1'000'000;
/// In widths of what the trajectory and zero span, to either side.
constexpr double roomRoundGuess = 2;

}  // namespace

struct SearchRegion::Visited {
    std::mutex mutex;
    std::vector<std::optional<Range>> extents;
};

SearchRegion::SearchRegion(const Setup& setup)
    : least_(setup.model().variables.size()),
      problem_(setup.problem()),
      solver_(setup.solver()),
      visited_(std::make_shared<Visited>()) {
    solver_.mostSteps = mostStepsForGuess;
    for (std::size_t i = 0; i < least_.size(); ++i) {
        given_.push_back(setup.region(i));
    }
}

void SearchRegion::confine(std::size_t variable, Range range) {
    given_.at(variable) = range;
    least_[variable].reset();
}

void SearchRegion::widen(std::size_t variable, Range range) {
    if (const auto& given = given_.at(variable); !given || united(given, range) != given) {
        least_[variable] = range;
    }
}

bool SearchRegion::addMargins() {
    bool added = false;
    for (std::optional<Range>& given : given_) {
        if (given) {
            given = padded(*given, false, 0.5);
            added = true;
        }
    }
    return added;
}

bool SearchRegion::isGuessed() const {
    return std::ranges::count(given_, std::optional<Range>()) > 0;
}

std::vector<Range> SearchRegion::ranges(const Supervision& supervision) const {
    const std::scoped_lock lock(visited_->mutex);
    std::vector<std::optional<Range>> extents = visited_->extents;
    if (extents.empty() && isGuessed()) {
        extents = RunRequest{{problem_}, solver_}.compute({supervision.stop}).front().extents;
        if (!supervision.stop.stop_requested()) {
            visited_->extents = extents;
        }
    }
    std::vector<Range> region;
    for (std::size_t i = 0; i < given_.size(); ++i) {
        std::optional<Range> range = given_[i];
        if (!range) {
            // Populations rest at zero, even where the trajectory does not go near it.
            const Range seen = drawable(*united(extents[i], Range{}));
            const double room = roomRoundGuess * seen.width();
            range = drawable({seen.low - room, seen.high + room});
        }
        region.push_back(*united(range, least_[i]));
    }
    return region;
}

bool SearchRegion::operator==(const SearchRegion& other) const {
    return given_ == other.given_ && least_ == other.least_ &&
           (!isGuessed() || (problem_ == other.problem_ && solver_ == other.solver_));
}

}  // namespace meander::inline document

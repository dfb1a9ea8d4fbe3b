#include "analyses/basins/haunt_search.h"

#include <algorithm>

#include "analyses/basins/fleet.h"
#include "numerics/random.h"

namespace meander {
namespace {

// In advances of the fleet.
constexpr int settlingLooks = 64;
constexpr int recordedLooks = 96;
constexpr int checkedLooks = 24;

constexpr double finestBoxesAcross = 128;
/// In boxes: how far the neighbours are put from the set.
constexpr double nudge = 4;

/// Places, each with the time that it stands for.
struct Samples {
    std::size_t width = 0;
    std::vector<double> values;
    std::vector<double> durations;

    [[nodiscard]] std::size_t size() const { return durations.size(); }
    [[nodiscard]] std::span<const double> operator[](std::size_t i) const {
        return std::span(values).subspan(i * width, width);
    }

    [[nodiscard]] double extent(std::size_t axis) const {
        Range range{HUGE_VAL, -HUGE_VAL};
        for (std::size_t i = axis; i < values.size(); i += width) {
            range = {std::min(range.low, values[i]), std::max(range.high, values[i])};
        }
        return range.width();
    }

    [[nodiscard]] std::vector<double> mean() const {
        std::vector<double> mean(width);
        double total = 0;
        for (std::size_t i = 0; i < size(); ++i) {
            total += durations[i];
            for (std::size_t axis = 0; axis < width && total > 0; ++axis) {
                mean[axis] += ((*this)[i][axis] - mean[axis]) * (durations[i] / total);
            }
        }
        return mean;
    }

    [[nodiscard]] double shareIn(const BoxSet& boxes) const {
        double inside = 0;
        for (std::size_t i = 0; i < size(); ++i) {
            inside += boxes.holds((*this)[i]) ? 1 : 0;
        }
        return inside / static_cast<double>(size());
    }
};

class Search {
public:
    Search(const Subsystem& subsystem, const Atlas& atlas, const std::stop_token& stop)
        : fleet_(subsystem), subsystem_(subsystem), atlas_(atlas), stop_(stop) {}

    std::optional<Haunt> from(std::span<const double> bearings, int patience) {
        // Tiny differences, which chaos spreads over the whole set.
        std::vector<double> varied(bearings.begin(), bearings.end());
        for (std::size_t lane = 0; lane < laneCount; ++lane) {
            varied[0] = bearings[0] * (1 + 1e-5 * random_.offset());
            fleet_.launch(lane, varied);
        }
        const int scale = subsystem_.discrete ? 3 : 1;
        if (!follow(scale * settlingLooks) || !follow(scale * recordedLooks)) {
            return {};
        }
        record_ = latest_;
        if (!measureRecord() || !follow(scale * checkedLooks) || !keepsItsExtent()) {
            return {};
        }
        std::optional<BoxSet> boxes = finestCover();
        if (!boxes || !drawsNeighbours(*boxes, patience)) {
            return {};
        }
        return Haunt{std::move(*boxes), record_.mean(),
                     subsystem_.discrete ? repeats() : isCurve()};
    }

private:
    /// False as soon as a lane turns out to have another fate, unless that is `excused`.
    bool follow(int looks, bool excused = false) {
        latest_ = {.width = subsystem_.size()};
        for (int look = 0; look < looks; ++look) {
            fleet_.advance();
            for (std::size_t lane = 0; lane < laneCount; ++lane) {
                const std::span<const double> place = fleet_.place(lane);
                if (!excused && (fleet_.stranded(lane) ||
                                 atlas_.fateAt(place, trails_[lane]) != Basins::undecided)) {
                    return false;
                }
                latest_.values.insert(latest_.values.end(), place.begin(), place.end());
                latest_.durations.push_back(fleet_.elapsed(lane));
                // Or else the steps would fall on the same few points of a cycle.
                fleet_.delay(lane, 0.55 + 0.45 * random_.offset());
            }
            if (stop_.stop_requested()) {
                return false;
            }
        }
        return true;
    }

    /// False if the trajectory has come to rest.
    bool measureRecord() {
        double widest = 0;
        for (std::size_t i = 0; i < subsystem_.size(); ++i) {
            extents_.push_back(record_.extent(i));
            if (extents_[i] > widest * subsystem_.axes[i].scale) {
                widest = extents_[i] / subsystem_.axes[i].scale;
                widestAxis_ = i;
            }
        }
        for (std::size_t i = 0; i < subsystem_.size(); ++i) {
            extents_[i] =
                std::max(extents_[i], std::min(widest, 1.0) / 4 * subsystem_.axes[i].scale);
        }
        return widest > 1e-3;
    }

    [[nodiscard]] bool keepsItsExtent() const {
        return latest_.extent(widestAxis_) > 0.8 * extents_[widestAxis_];
    }

    /// Each sample is moved by up to `blur` boxes.
    BoxSet cover(double boxesAcross, double blur) {
        std::vector<double> place = extents_;
        std::ranges::for_each(place, [&](double& side) { side /= boxesAcross; });
        BoxSet boxes(place);
        for (std::size_t sample = 0; sample < record_.size(); ++sample) {
            for (std::size_t i = 0; i < place.size(); ++i) {
                place[i] = record_[sample][i] + blur * random_.offset() * boxes.side(i);
            }
            boxes.add(place);
        }
        return boxes;
    }

    /// The smallest boxes whose record also holds what came after it.
    std::optional<BoxSet> finestCover() {
        const bool planar = !subsystem_.discrete && subsystem_.size() == 2;
        for (int halvings = 0; halvings <= (planar ? 0 : 2); ++halvings) {
            BoxSet boxes = cover(std::ldexp(finestBoxesAcross, -halvings), 0.5);
            if (latest_.shareIn(boxes) > 0.94) {
                return boxes;
            }
        }
        return {};
    }

    /// This is what sets a limit cycle apart from one closed orbit among many.
    bool drawsNeighbours(const BoxSet& boxes, int patience) {
        std::vector<double> place(subsystem_.size());
        for (std::size_t lane = 0; lane < laneCount; ++lane) {
            const std::span<const double> on = latest_[latest_.size() - laneCount + lane];
            for (std::size_t i = 0; i < place.size(); ++i) {
                place[i] = on[i] + nudge * random_.offset() * boxes.side(i);
                // An axis is often a barrier, with another fate beyond it.
                place[i] = std::copysign(place[i], on[i]);
            }
            fleet_.launch(lane, subsystem_.bearingsOf(place));
        }
        const int looks = (subsystem_.discrete ? 3 : 1) * checkedLooks;
        for (int steps = 0; steps < patience; steps += looks * fleet_.stride()) {
            if (follow(looks, true) && latest_.shareIn(boxes) > 0.88 && keepsItsExtent()) {
                return true;
            }
        }
        return false;
    }

    /// Quartering the boxes makes four times as many of a curve, and sixteen of a surface.
    bool isCurve() {
        return cover(finestBoxesAcross / 2, 0).size() < 6 * cover(finestBoxesAcross / 8, 0).size();
    }

    /// Whether the first lane's last term occurred before.
    [[nodiscard]] bool repeats() const {
        const std::size_t last = record_.size() - laneCount;
        for (std::size_t earlier = 0; earlier < last; earlier += laneCount) {
            if (subsystem_.distance(record_[earlier], record_[last]) < 1e-7) {
                return true;
            }
        }
        return false;
    }

    Fleet fleet_;
    const Subsystem& subsystem_;
    const Atlas& atlas_;
    const std::stop_token& stop_;
    Random random_;
    std::array<Trail, laneCount> trails_{};
    Samples record_;
    Samples latest_;
    std::vector<double> extents_;
    std::size_t widestAxis_ = 0;
};

}  // namespace

std::optional<Haunt> findHaunt(const Subsystem& subsystem, const Atlas& atlas,
                               std::span<const double> bearings, int patience,
                               const std::stop_token& stop) {
    return Search(subsystem, atlas, stop).from(bearings, patience);
}

}  // namespace meander

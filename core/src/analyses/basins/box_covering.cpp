#include "analyses/basins/box_covering.h"

#include <algorithm>

#include "analyses/basins/lane_integrator.h"
#include "numerics/random.h"

namespace meander {
namespace {

// In advances of the integrator.
constexpr int settlingAdvances = 64;
constexpr int recordedAdvances = 96;
constexpr int checkedAdvances = 24;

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
    Search(const Subsystem& subsystem, const AttractorSet& known, const std::stop_token& stop)
        : integrator_(subsystem), subsystem_(subsystem), known_(known), stop_(stop) {}

    std::optional<BoxCovering> from(std::span<const double> coordinates, int mostSteps) {
        // Tiny differences, which chaos spreads over the whole set.
        std::vector<double> varied(coordinates.begin(), coordinates.end());
        for (std::size_t lane = 0; lane < laneCount; ++lane) {
            varied[0] = coordinates[0] * (1 + 1e-5 * random_.offset());
            integrator_.launch(lane, varied);
        }
        const int scale = subsystem_.discrete ? 3 : 1;
        if (!follow(scale * settlingAdvances) || !follow(scale * recordedAdvances)) {
            return {};
        }
        record_ = latest_;
        if (!measureRecord() || !follow(scale * checkedAdvances) || !keepsItsExtent()) {
            return {};
        }
        std::optional<BoxSet> boxes = finestCover();
        if (!boxes || !drawsNeighbours(*boxes, mostSteps)) {
            return {};
        }
        return BoxCovering{std::move(*boxes), record_.mean(),
                           subsystem_.discrete ? repeats() : isCurve()};
    }

private:
    /// False as soon as a lane turns out to reach a known attractor, unless that is `excused`.
    bool follow(int advances, bool excused = false) {
        latest_ = {.width = subsystem_.size()};
        for (int done = 0; done < advances; ++done) {
            integrator_.advance();
            for (std::size_t lane = 0; lane < laneCount; ++lane) {
                const std::span<const double> place = integrator_.place(lane);
                if (!excused && (integrator_.stalled(lane) ||
                                 known_.attractorAt(place, captures_[lane]) != Basins::undecided)) {
                    return false;
                }
                latest_.values.insert(latest_.values.end(), place.begin(), place.end());
                latest_.durations.push_back(integrator_.elapsed(lane));
                // Or else the steps would fall on the same few points of a cycle.
                integrator_.delay(lane, 0.55 + 0.45 * random_.offset());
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
    bool drawsNeighbours(const BoxSet& boxes, int mostSteps) {
        std::vector<double> place(subsystem_.size());
        for (std::size_t lane = 0; lane < laneCount; ++lane) {
            const std::span<const double> on = latest_[latest_.size() - laneCount + lane];
            for (std::size_t i = 0; i < place.size(); ++i) {
                place[i] = on[i] + nudge * random_.offset() * boxes.side(i);
                // An axis is often a barrier, with another basin beyond it.
                place[i] = std::copysign(place[i], on[i]);
            }
            integrator_.launch(lane, subsystem_.coordinatesOf(place));
        }
        const int advances = (subsystem_.discrete ? 3 : 1) * checkedAdvances;
        for (int steps = 0; steps < mostSteps; steps += advances * integrator_.stride()) {
            if (follow(advances, true) && latest_.shareIn(boxes) > 0.88 && keepsItsExtent()) {
                return true;
            }
        }
        return false;
    }

    /// Box counting: boxes a quarter as wide are 4 times as many on a curve, and 16 on a surface.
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

    LaneIntegrator integrator_;
    const Subsystem& subsystem_;
    const AttractorSet& known_;
    const std::stop_token& stop_;
    Random random_;
    std::array<Capture, laneCount> captures_{};
    Samples record_;
    Samples latest_;
    std::vector<double> extents_;
    std::size_t widestAxis_ = 0;
};

}  // namespace

std::optional<BoxCovering> findCovering(const Subsystem& subsystem, const AttractorSet& known,
                                        std::span<const double> coordinates, int mostSteps,
                                        const std::stop_token& stop) {
    return Search(subsystem, known, stop).from(coordinates, mostSteps);
}

}  // namespace meander

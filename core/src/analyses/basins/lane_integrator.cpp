#include "analyses/basins/lane_integrator.h"

#include <algorithm>

namespace meander {
namespace {

constexpr double tolerance = 1e-5;

LaneControl controlFor(const Subsystem& subsystem) {
    return {.absolute = std::vector(subsystem.size(), allLanes(tolerance)),
            .relative = tolerance,
            .firstLength = subsystem.firstLength,
            .longest = 1e100,
            .end = 1e300};
}

}  // namespace

LaneIntegrator::LaneIntegrator(const Subsystem& subsystem)
    : lanes_({subsystem.motion, subsystem.parameters, {}, Functions::Quick}, controlFor(subsystem)),
      subsystem_(subsystem),
      locator_(subsystem.places, subsystem.parameters, {}, Functions::Quick),
      places_(subsystem.size()),
      place_(subsystem.size()),
      parameters_(subsystem.parameters) {
    locator_.useMachineCode();
}

void LaneIntegrator::launch(std::size_t lane, std::span<const double> coordinates) {
    const std::size_t size = subsystem_.size();
    std::ranges::copy(coordinates.last(size), std::span(parameters_).last(size).begin());
    lanes_.trial().configure(lane, parameters_, {});
    locator_.configure(lane, parameters_, {});
    for (std::size_t v = 0; v < size; ++v) {
        lanes_.state()[v][lane] = coordinates[v];
    }
    lanes_.start(lane, 0);
}

void LaneIntegrator::advance() {
    if (subsystem_.discrete) {
        lanes_.trial().run(places_.data());
        std::ranges::copy(places_, lanes_.state().begin());
    } else {
        // Nothing reads the time, and from zero it resolves the last instants of a blow-up.
        lanes_.control().time.fill(0);
        for (int step = 0; step < stride(); ++step) {
            lanes_.attempt();
            lanes_.conclude();
        }
    }
    std::ranges::copy(lanes_.state(), locator_.variables().begin());
    locator_.run(places_.data());
}

std::span<const double> LaneIntegrator::place(std::size_t lane) {
    for (std::size_t v = 0; v < place_.size(); ++v) {
        place_[v] = places_[v][lane];
    }
    return place_;
}

double LaneIntegrator::elapsed(std::size_t lane) {
    return subsystem_.discrete ? 1 : lanes_.control().time[lane];
}

bool LaneIntegrator::stalled(std::size_t lane) {
    if (subsystem_.discrete) {
        return std::ranges::any_of(places_, [&](const Lanes& at) { return std::isnan(at[lane]); });
    }
    return elapsed(lane) == 0 && lanes_.control().length[lane] == 0;
}

void LaneIntegrator::saveCoordinates(std::size_t lane, std::span<double> coordinates) {
    for (std::size_t v = 0; v < place_.size(); ++v) {
        coordinates[v] = lanes_.state()[v][lane];
    }
}

}  // namespace meander

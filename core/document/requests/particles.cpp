#include "document/requests/particles.h"

#include <cmath>

#include "meander/basins.h"
#include "numerics/runge_kutta.h"

namespace meander::inline document {
namespace {

constexpr std::size_t particles = 700;

/// One step of RK4, for all of them at once.
std::vector<Point> carried(const ParticleRequest& request, std::vector<Point> places, double dt) {
    const auto flatten = [](std::span<const Point> points, double* values) {
        for (const Point point : points) {
            *values++ = point.x;
            *values++ = point.y;
        }
    };
    const auto moveTo = [&](const double* values) {
        for (std::size_t i = 0; i < places.size(); ++i) {
            places[i] = {values[2 * i], values[2 * i + 1]};
        }
    };
    const auto rates = [&](double /*time*/, const double* values, double* results) {
        moveTo(values);
        flatten(ratesAt(request.problem.system, request.problem.conditions, request.plane, places),
                results);
    };
    std::vector<double> state(2 * places.size());
    flatten(places, state.data());
    RungeKutta<double>(rk4Tableau, state.size()).step(rates, 0, dt, state.data(), state.data());
    moveTo(state.data());
    return places;
}

}  // namespace

Swarm ParticleRequest::compute(const Supervision& /*supervision*/) const {
    Swarm swarm =
        before ? *before : Swarm{std::vector<Point>(particles), std::vector<int>(particles)};
    const std::vector<Point> from = swarm.places;
    if (before && time > swarm.time) {
        swarm.places = carried(*this, from, time - swarm.time);
    }
    swarm.time = time;
    for (std::size_t i = 0; i < particles; ++i) {
        Point& place = swarm.places[i];
        // A leap is a step too long for that part of the field, and no path of the model's.
        const double leap = std::hypot((place.x - from[i].x) / plane.x.width(),
                                       (place.y - from[i].y) / plane.y.width());
        if (--swarm.framesLeft[i] < 0 || !(leap < 0.1) || !plane.x.contains(place.x) ||
            !plane.y.contains(place.y)) {
            place = {std::lerp(plane.x.low, plane.x.high, swarm.random.share()),
                     std::lerp(plane.y.low, plane.y.high, swarm.random.share())};
            swarm.framesLeft[i] = 40 + static_cast<int>(swarm.random.below(160));
        }
    }
    return swarm;
}

}  // namespace meander::inline document

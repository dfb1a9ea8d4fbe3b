#include "document/requests/particles.h"

#include <cmath>

#include "meander/basins.h"
#include "numerics/runge_kutta.h"

namespace meander::inline document {
namespace {

constexpr std::size_t particleCount = 700;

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

Particles ParticleRequest::compute(const Supervision& /*supervision*/) const {
    Particles particles =
        before ? *before
               : Particles{std::vector<Point>(particleCount), std::vector<int>(particleCount)};
    const std::vector<Point> from = particles.places;
    if (before && time > particles.time) {
        particles.places = carried(*this, from, time - particles.time);
    }
    particles.time = time;
    for (std::size_t i = 0; i < particleCount; ++i) {
        Point& place = particles.places[i];
        // A long stride means that the step is too long here to follow the flow.
        const double stride = std::hypot((place.x - from[i].x) / plane.x.width(),
                                         (place.y - from[i].y) / plane.y.width());
        if (--particles.framesLeft[i] < 0 || !(stride < 0.1) || !plane.x.contains(place.x) ||
            !plane.y.contains(place.y)) {
            place = {std::lerp(plane.x.low, plane.x.high, particles.random.share()),
                     std::lerp(plane.y.low, plane.y.high, particles.random.share())};
            particles.framesLeft[i] = 40 + static_cast<int>(particles.random.below(160));
        }
    }
    return particles;
}

}  // namespace meander::inline document

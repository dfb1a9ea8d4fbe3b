#include "worker/particle_request.h"

#include <cmath>

#include "meander/basins.h"

namespace meander::ui {
namespace {

constexpr std::size_t particles = 700;

/// One step of RK4, for all of them at once.
std::vector<Point> carried(const ParticleRequest& request, const std::vector<Point>& from,
                           double dt) {
    std::vector<Point> to = from;
    std::vector<Point> stage = from;
    for (const auto& [weight, next] :
         {std::pair(1.0 / 6, 0.5), {1.0 / 3, 0.5}, {1.0 / 3, 1.0}, {1.0 / 6, 0.0}}) {
        const std::vector<Point> rates =
            ratesAt(request.problem.system, request.problem.conditions, request.plane, stage);
        for (std::size_t i = 0; i < from.size(); ++i) {
            to[i] = {to[i].x + weight * dt * rates[i].x, to[i].y + weight * dt * rates[i].y};
            stage[i] = {from[i].x + next * dt * rates[i].x, from[i].y + next * dt * rates[i].y};
        }
    }
    return to;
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
            place = {std::uniform_real_distribution(plane.x.low, plane.x.high)(swarm.random),
                     std::uniform_real_distribution(plane.y.low, plane.y.high)(swarm.random)};
            swarm.framesLeft[i] = std::uniform_int_distribution(40, 200)(swarm.random);
        }
    }
    return swarm;
}

}  // namespace meander::ui

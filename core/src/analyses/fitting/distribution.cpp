#include "analyses/fitting/distribution.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <utility>

#include "model/expression/operation.h"
#include "numerics/distributions.h"

namespace meander::fitting {
namespace {

constexpr double halfLogTwoPi = 0.9189385332046727;
/// A mean or a chance is kept this far inside its domain, which a run's error may take it out of.
constexpr double leastLocation = 1e-12;
/// One that is further outside than this is impossible.
constexpr double mostStray = 1e-4;
/// From this size on, differences of log-gamma cancel, and Stirling's series takes their place.
constexpr double largeSize = 1e3;
constexpr Score impossible{.loss = NAN, .residual = NAN};

Score normalScore(double deviation, double sd, Censoring censoring) {
    if (!(sd > 0)) {
        return impossible;
    }
    const double z = deviation / sd;
    const double weight = 1 / (sd * sd);
    if (censoring == Censoring::None) {
        return {z * z / 2 + std::log(sd) + halfLogTwoPi,
                1,
                {-z / sd, (1 - z * z) / sd},
                {weight, 0, 2 * weight},
                z};
    }
    // The chance is Phi(u), and `ratio` is phi(u)/Phi(u). Far out, that has a continued fraction.
    const double side = censoring == Censoring::Below ? 1 : -1;
    const double u = side * z;
    const double logDensity = -u * u / 2 - halfLogTwoPi;
    const double ratio = u < -30 ? -u - 1 / (u + 2 / (u + 3 / (u + 4 / u)))
                                 : 2 * std::exp(logDensity) / std::erfc(-u / std::numbers::sqrt2);
    const double loss =
        u < -30 ? std::log(ratio) - logDensity : -std::log(std::erfc(-u / std::numbers::sqrt2) / 2);
    const double bend = ratio * (ratio + u) * weight;
    return {loss,
            1,
            {side * ratio / sd, ratio * u / sd},
            {bend, bend * z, bend * z * z},
            -side * ratio};
}

/// log(Gamma(size + count) / (Gamma(size) size^count)), and its derivative by the size.
std::pair<double, double> risingShare(double size, double count) {
    const double sum = size + count;
    if (size < largeSize) {
        return {logGamma(sum) - logGamma(size) - count * std::log(size),
                digammaOf(sum) - digammaOf(size) - count / size};
    }
    const double growth = std::log1p(count / size);
    return {
        (sum - 0.5) * growth - count - count / (12 * size * sum),
        growth - (sum - 0.5) * count / (size * sum) + (1 / (size * size) - 1 / (sum * sum)) / 12};
}

Score countScore(Distribution distribution, Arguments arguments, double count) {
    const auto [mean, size] = arguments;
    Score score{logGamma(count + 1) - count * std::log(mean)};
    if (distribution == Distribution::Poisson) {
        score.loss += mean;
        score.slopes[0] = 1 - count / mean;
        score.information[0] = 1 / mean;
    } else if (distribution == Distribution::NegativeBinomial) {
        const auto [rising, risingSlope] = risingShare(size, count);
        const double growth = std::log1p(mean / size);
        const double share = mean / (mean + size);
        score.loss += (size + count) * growth - rising;
        score.slopes = {(1 - count / mean) * (1 - share),
                        growth - (size + count) * share / size - risingSlope};
        // That of the size is exact for a large mean or a large size, and close between.
        const double ofGamma = size < largeSize ? trigammaOf(size) - 1 / size : 0.5 / (size * size);
        score.information = {(1 - share) / mean, 0, ofGamma * share * share};
    } else {
        const double chance = mean;
        const double misses = size - count;
        if (misses < 0) {
            return impossible;
        }
        score.loss += logGamma(misses + 1) - logGamma(size + 1) - misses * std::log1p(-chance);
        score.slopes = {misses / (1 - chance) - count / chance,
                        digammaOf(misses + 1) - digammaOf(size + 1) - std::log1p(-chance)};
        score.information = {size / (chance * (1 - chance)), 1 / (1 - chance),
                             chance / (std::max(size, 1.0) * (1 - chance))};
    }
    return score;
}

/// The chance of at most `count`, or of more.
double tailOf(Distribution distribution, Arguments arguments, double count, bool more) {
    const auto [location, size] = arguments;
    if (count < 0 || (distribution == Distribution::Binomial && count >= size)) {
        return (count < 0) == more ? 1 : 0;
    }
    if (distribution == Distribution::Poisson) {
        return gammaShare(count + 1, location, !more);
    }
    return distribution == Distribution::Binomial
               ? betaShare(count + 1, size - count, location, !more)
               : betaShare(count + 1, size, location / (location + size), !more);
}

Score censoredCountScore(Distribution distribution, Arguments arguments, double limit, bool more) {
    const auto [location, size] = arguments;
    const double count = more ? std::floor(limit) : std::ceil(limit) - 1;
    const double chance = tailOf(distribution, arguments, count, more);
    if (chance == 1) {
        return {};
    }
    if (!(chance > 1e-280)) {
        return countScore(distribution, arguments,
                          count + (more ? 1 : 0));  // Nearly all of so thin a tail.
    }
    Score score = countScore(distribution, arguments, count);
    // The chance of at most `count` falls with the location by this times the chance of just that.
    const double pace = distribution == Distribution::Poisson ? 1
                        : distribution == Distribution::Binomial
                            ? (size - count) / (1 - location)
                            : (size + count) / (size + location);
    const auto lossAt = [&](double factor) {
        return -std::log(tailOf(distribution, {location, size * factor}, count, more));
    };
    constexpr double nudge = 1e-5;
    score.slopes = {(more ? -pace : pace) * std::exp(-score.loss) / chance,
                    distribution == Distribution::Poisson
                        ? 0
                        : (lossAt(1 + nudge) - lossAt(1 - nudge)) / (2 * nudge * size)};
    score.loss = -std::log(chance);
    const double share = std::min(1.0, score.slopes[0] * score.slopes[0] / score.information[0]);
    std::ranges::transform(score.information, score.information.begin(),
                           [&](double whole) { return share * whole; });
    return score;
}

/// The least count that has at least this share at or below it, sought outwards from a guess.
double quantileOf(Distribution distribution, Arguments arguments, double share, double guess) {
    const auto reaches = [&](double count) {
        return !(tailOf(distribution, arguments, count, false) < share);
    };
    double low = std::max(0.0, std::floor(guess));
    double high = low;
    double stride = 1 + std::floor(1e-3 * low);
    while (low >= 0 && reaches(low)) {
        high = std::exchange(low, std::max(-1.0, low - std::exchange(stride, 2 * stride)));
    }
    while (!reaches(high)) {
        low = std::exchange(high, high + std::exchange(stride, 2 * stride));
    }
    while (high - low > 1 + 1e-4 * high) {
        const double middle = std::floor(std::midpoint(low, high));
        (reaches(middle) ? high : low) = middle;
    }
    return high;
}

double varianceOf(Distribution distribution, Arguments arguments) {
    const auto [location, size] = arguments;
    return distribution == Distribution::Poisson    ? location
           : distribution == Distribution::Binomial ? size * location * (1 - location)
                                                    : location * (1 + location / size);
}

double insideDomain(Distribution distribution, double location) {
    return std::clamp(location, leastLocation,
                      distribution == Distribution::Binomial ? 1 - leastLocation : HUGE_VAL);
}

}  // namespace

Score scoreOf(Distribution distribution, Arguments arguments, double observed,
              Censoring censoring) {
    const auto [location, spread] = arguments;
    if (distribution == Distribution::Normal) {
        return normalScore(observed - location, spread, censoring);
    }
    if (distribution == Distribution::LogNormal) {
        Score score = normalScore(std::log(observed) - std::log(location), spread, censoring);
        score.loss += censoring == Censoring::None ? std::log(observed) : 0;
        score.unit = location;
        return score;
    }
    const Arguments inside{insideDomain(distribution, location), spread};
    if (!(std::abs(inside[0] - location) <= mostStray) || !std::isfinite(spread) ||
        (distribution == Distribution::NegativeBinomial && spread <= 0)) {
        return impossible;
    }
    Score score = censoring == Censoring::None ? countScore(distribution, inside, observed)
                                               : censoredCountScore(distribution, inside, observed,
                                                                    censoring == Censoring::Above);
    const double deviation = std::sqrt(varianceOf(distribution, inside));
    score.residual = -score.slopes[0] * deviation /
                     (distribution == Distribution::Binomial ? std::max(spread, 1.0) : 1);
    if (inside[0] != location) {
        score.slopes[0] = score.information[0] = score.information[1] = 0;
    }
    return score;
}

double centreOf(Distribution distribution, Arguments arguments) {
    return arguments[0] * (distribution == Distribution::Binomial ? arguments[1] : 1);
}

Range centreInterval(Distribution distribution, Arguments arguments, double error, double factor) {
    const auto edge = [&](double reach) {
        if (distribution == Distribution::Normal) {
            return arguments[0] + reach;
        }
        const double location = distribution == Distribution::LogNormal
                                    ? arguments[0]
                                    : insideDomain(distribution, arguments[0]);
        if (distribution != Distribution::Binomial) {
            return location * std::exp(reach / location);
        }
        return arguments[1] /
               (1 + (1 / location - 1) * std::exp(-reach / (location * (1 - location))));
    };
    return {edge(-factor * error), edge(factor * error)};
}

Range predictionInterval(Distribution distribution, Arguments arguments, double error,
                         double factor) {
    if (distribution == Distribution::Normal || distribution == Distribution::LogNormal) {
        const double unit = distribution == Distribution::Normal ? 1 : arguments[0];
        return centreInterval(distribution, arguments, std::hypot(error, arguments[1] * unit),
                              factor);
    }
    arguments = {insideDomain(distribution, arguments[0]),
                 distribution == Distribution::Binomial ? std::round(arguments[1]) : arguments[1]};
    const double mean = centreOf(distribution, arguments);
    const double own = varianceOf(distribution, arguments);
    const double variance = own + std::pow(centreOf(distribution, {error, arguments[1]}), 2);
    if (!(variance < 1e30) || !(own > 0)) {
        return {NAN, NAN};
    }
    // With the mean's own doubt, a count is the negative binomial of the same variance.
    if (distribution != Distribution::Binomial && variance > 1.0001 * mean) {
        distribution = Distribution::NegativeBinomial;
        arguments[1] = mean * mean / (variance - mean);
    }
    const double reach = factor * std::sqrt(variance);
    const Range counts{quantileOf(distribution, arguments, 0.025, mean - reach),
                       quantileOf(distribution, arguments, 0.975, mean + reach)};
    if (distribution != Distribution::Binomial) {
        return counts;
    }
    const double widening = std::sqrt(variance / own);
    return {std::max(0.0, std::round(mean + widening * (counts.low - mean))),
            std::min(arguments[1], std::round(mean + widening * (counts.high - mean)))};
}

}  // namespace meander::fitting

#pragma once

#include <array>
#include <vector>

namespace meander {

/// An explicit Runge-Kutta method in which each stage looks ahead along the slope of the one
/// before.
struct Tableau {
    std::size_t stages = 1;
    std::array<double, 4> nodes{};
    std::array<double, 4> weights{};  ///< Over their sum. The first is 1.
    double weightSum = 1;
};

inline constexpr Tableau eulerTableau{1, {0}, {1}, 1};
/// Heun (1900).
inline constexpr Tableau heunTableau{2, {0, 1}, {1, 1}, 2};
/// Kutta (1901).
inline constexpr Tableau rk4Tableau{4, {0, 1.0 / 2, 1.0 / 2, 1}, {1, 2, 2, 1}, 6};

/// Takes steps by a tableau, in doubles or in anything that stands in for them.
template <class Number>
class RungeKutta {
public:
    RungeKutta(const Tableau& tableau, std::size_t width)
        : tableau_(&tableau), slope_(width), slopeSum_(width), stage_(width) {}

    /// `share` is the length over the sum of the weights. `to` may be `from`.
    template <class Rates>
    void step(Rates&& rates, Number time, Number length, Number share, const Number* from,
              Number* to) {
        const std::size_t width = slope_.size();
        rates(time, from, slopeSum_.data());
        for (std::size_t stage = 1; stage < tableau_->stages; ++stage) {
            const Number reach = tableau_->nodes[stage] * length;
            const Number* slope = stage == 1 ? slopeSum_.data() : slope_.data();
            for (std::size_t i = 0; i < width; ++i) {
                stage_[i] = from[i] + reach * slope[i];
            }
            rates(time + reach, stage_.data(), slope_.data());
            const double weight = tableau_->weights[stage];
            for (std::size_t i = 0; i < width; ++i) {
                slopeSum_[i] = slopeSum_[i] + weight * slope_[i];
            }
        }
        for (std::size_t i = 0; i < width; ++i) {
            to[i] = from[i] + share * slopeSum_[i];
        }
    }

    template <class Rates>
    void step(Rates&& rates, double time, double length, const double* from, double* to) {
        step(rates, time, length, length / tableau_->weightSum, from, to);
    }

private:
    const Tableau* tableau_;
    std::vector<Number> slope_;
    std::vector<Number> slopeSum_;
    std::vector<Number> stage_;
};

}  // namespace meander

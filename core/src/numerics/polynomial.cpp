#include "numerics/polynomial.h"

#include <algorithm>
#include <cmath>

namespace meander {
namespace {

/// By then the cubic term has shrunk to the rounding of the polynomial.
constexpr int mostPolynomialHalvings = 17;

class TurningSearch {
public:
    TurningSearch(std::span<const double> coefficients, Range& bounds)
        : coefficients_(coefficients), bounds_(&bounds) {
        for (std::size_t k = 3; k < coefficients.size(); ++k) {
            twist_ += static_cast<double>(k * (k - 1) * (k - 2)) * std::abs(coefficients[k]);
        }
    }

    /// Halves the interval until the slope cannot vanish in it, or the bend cannot.
    void search(double middle, double radius, int halvings) {
        const Jet jet = at(middle);
        const double drift = twist_ * radius;
        if (!(std::abs(jet.slope) <= (std::abs(jet.bend) + drift / 2) * radius)) {
            return;
        }
        if (std::abs(jet.bend) > 2 * drift) {
            polish(middle, jet, {middle - radius, middle + radius});
        } else if (halvings > 0 && twist_ > 0) {
            search(middle - radius / 2, radius / 2, halvings - 1);
            search(middle + radius / 2, radius / 2, halvings - 1);
        }
    }

private:
    struct Jet {
        double value = 0;
        double slope = 0;
        double bend = 0;
    };

    /// Widens the bounds to the value too.
    Jet at(double x) {
        Jet jet;
        for (std::size_t k = coefficients_.size(); k-- > 0;) {
            jet = {jet.value * x + coefficients_[k], jet.slope * x + jet.value,
                   jet.bend * x + jet.slope};
        }
        jet.bend *= 2;
        widen(jet.value);
        return jet;
    }

    /// By Newton's method. The last step follows the parabola, whose error goes as its cube.
    void polish(double x, Jet jet, Range within) {
        constexpr int mostRounds = 20;
        constexpr double shortStep = 1e-4;
        for (int round = 0; round < mostRounds; ++round) {
            const double step = std::clamp(x - jet.slope / jet.bend, within.low, within.high) - x;
            if (std::abs(step) < shortStep) {
                widen(jet.value + step * (jet.slope + step * jet.bend / 2));
                return;
            }
            x += step;
            jet = at(x);
        }
    }

    void widen(double value) {
        *bounds_ = {std::min(bounds_->low, value), std::max(bounds_->high, value)};
    }

    std::span<const double> coefficients_;
    Range* bounds_;
    double twist_ = 0;  ///< Bounds the third derivative.
};

}  // namespace

void widenToTurningValues(std::span<const double> coefficients, Range& bounds) {
    TurningSearch(coefficients, bounds).search(0.5, 0.5, mostPolynomialHalvings);
}

}  // namespace meander

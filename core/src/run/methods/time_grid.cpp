#include "run/methods/time_grid.h"

namespace meander {

double roundDown(double value) {
    const double generous = value * (1 + 1e-12);
    const double exponent = std::floor(std::log10(generous));
    // Dividing by a whole power of ten gives the double that "0.05" reads as; multiplying may not.
    const double power = std::pow(10.0, std::abs(exponent));
    const auto scaled = [&](double digit) { return exponent < 0 ? digit / power : digit * power; };
    for (const double digit : {5.0, 2.0}) {
        if (scaled(digit) <= generous) {
            return scaled(digit);
        }
    }
    return scaled(1);
}

}  // namespace meander

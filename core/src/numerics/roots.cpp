#include "numerics/roots.h"

#include <boost/math/tools/minima.hpp>

namespace meander {

double leastValue(const std::function<double(double)>& function, double low, double high,
                  int bits) {
    return boost::math::tools::brent_find_minima(std::cref(function), low, high, bits).second;
}

}  // namespace meander

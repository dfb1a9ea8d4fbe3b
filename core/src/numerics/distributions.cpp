#include "numerics/distributions.h"

#include <boost/math/distributions/students_t.hpp>

namespace meander {

double studentFactor(std::size_t degreesOfFreedom) {
    namespace policies = boost::math::policies;
    using InDoubles = policies::policy<policies::promote_double<false>>;
    const auto degrees = static_cast<double>(degreesOfFreedom);
    return quantile(boost::math::students_t_distribution<double, InDoubles>(degrees), 0.975);
}

}  // namespace meander

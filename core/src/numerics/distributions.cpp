#include "numerics/distributions.h"

#include <boost/math/distributions/students_t.hpp>
#include <boost/math/special_functions/digamma.hpp>
#include <boost/math/special_functions/trigamma.hpp>

namespace meander {
namespace {

namespace policies = boost::math::policies;
using InDoubles = policies::policy<
    policies::promote_double<false>, policies::domain_error<policies::ignore_error>,
    policies::pole_error<policies::ignore_error>, policies::overflow_error<policies::ignore_error>,
    policies::evaluation_error<policies::ignore_error>,
    policies::rounding_error<policies::ignore_error>>;
using Student = boost::math::students_t_distribution<double, InDoubles>;

}  // namespace

double studentFactor(std::size_t degreesOfFreedom) {
    return quantile(Student(static_cast<double>(degreesOfFreedom)), 0.975);
}

double studentShare(std::size_t degreesOfFreedom, double t) {
    return 2 * cdf(Student(static_cast<double>(degreesOfFreedom)), t) - 1;
}

double digammaOf(double x) {
    return boost::math::digamma(x, InDoubles());
}

double trigammaOf(double x) {
    return boost::math::trigamma(x, InDoubles());
}

double gammaShare(double a, double x, bool complement) {
    return complement ? boost::math::gamma_q(a, x, InDoubles())
                      : boost::math::gamma_p(a, x, InDoubles());
}

double betaShare(double a, double b, double x, bool complement) {
    return complement ? boost::math::ibetac(a, b, x, InDoubles())
                      : boost::math::ibeta(a, b, x, InDoubles());
}

}  // namespace meander

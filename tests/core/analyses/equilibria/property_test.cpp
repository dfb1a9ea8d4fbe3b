#include <random>

#include "core/analyses/equilibria/search.h"

namespace meander {
namespace {

/// Polynomials with known roots, in variables that are sheared and scaled by powers of two, so that
/// the roots of the stored model are exactly the intended ones.
class RandomSystem {
public:
    explicit RandomSystem(unsigned seed) : random_(seed) {
        const int count = 1 + pick(3);
        std::vector<std::string> polynomials;
        roots.emplace_back();
        for (int i = 0; i < count; ++i) {
            const double unit = std::ldexp(1.0, pick(41) - 20);
            const double shear = i == 0 ? 0 : (pick(5) - 2) / 4.0;
            const std::string variable =
                fmt::format("(x{}/{} - {}*x0/{})", i, unit, shear, i == 0 ? unit : units[0]);
            units.push_back(unit);
            const std::vector<double> zeros = someZeros();
            polynomials.push_back(polynomialWith(zeros, variable));
            addCoordinate(zeros, shear);
        }
        for (int i = 0; i < count; ++i) {
            text += fmt::format("x{0}' = {1}*({2} + {3}*{4}); x{0} in [0, {5}];", i,
                                std::ldexp(1.0, pick(41) - 20), polynomials[i],
                                i == 0 ? 0 : pick(3) - 1, polynomials[0], units[i]);
        }
    }

    std::string text;
    std::vector<double> units;
    std::vector<std::vector<double>> roots;  ///< Those in the region, in units.
    bool multiple = false;

private:
    int pick(int count) { return static_cast<int>(random_() % count); }

    std::vector<double> someZeros() {
        std::vector<double> zeros{(pick(11) - 1) / 8.0};
        for (int more = pick(3); more > 0; --more) {
            const bool clustered = zeros.size() == 1 && pick(3) == 0;
            zeros.push_back(clustered ? zeros[0] + std::ldexp(1.0, -8 - pick(9))
                                      : (pick(11) - 1) / 8.0);
        }
        std::ranges::sort(zeros);
        multiple |= std::ranges::adjacent_find(zeros) != zeros.end();
        return zeros;
    }

    /// As a product, or multiplied out.
    std::string polynomialWith(const std::vector<double>& zeros, const std::string& variable) {
        std::string product = "1";
        std::vector<double> coefficients{1};
        for (const double zero : zeros) {
            product += fmt::format("*({} - {})", variable, zero);
            coefficients.push_back(0);
            for (std::size_t k = coefficients.size() - 1; k > 0; --k) {
                coefficients[k] -= zero * coefficients[k - 1];
            }
        }
        std::string sum = "0";
        for (const double coefficient : coefficients) {
            sum = fmt::format("({}*{} + {})", sum, variable, coefficient);
        }
        return pick(2) == 0 ? product : sum;
    }

    void addCoordinate(const std::vector<double>& zeros, double shear) {
        std::vector<std::vector<double>> longer;
        for (const std::vector<double>& root : roots) {
            for (const double zero : zeros) {
                const double value = zero + (root.empty() ? 0 : shear * root[0]);
                if (value >= 0 && value <= 1) {
                    longer.emplace_back(root).push_back(value);
                }
            }
        }
        std::ranges::sort(longer);
        longer.erase(std::ranges::unique(longer).begin(), longer.end());
        roots = longer;
    }

    std::mt19937 random_;
};

TEST(EquilibriaProperty, CompleteIsNeverFalseAndIsUsuallyReached) {
    int simple = 0;
    int proved = 0;
    for (unsigned seed = 0; seed < 400; ++seed) {
        const RandomSystem system(seed);
        SCOPED_TRACE(system.text);
        const EquilibriumSet found = equilibriaOf(system.text);
        const auto isAt = [&](const Equilibrium& equilibrium, const std::vector<double>& root) {
            for (std::size_t i = 0; i < root.size(); ++i) {
                if (std::abs(equilibrium.state[i] / system.units[i] - root[i]) >
                    (found.complete ? 1e-7 : 1e-4)) {
                    return false;
                }
            }
            return true;
        };
        EXPECT_FALSE(found.continuum);
        EXPECT_LE(found.equilibria.size(), system.roots.size());
        for (const Equilibrium& equilibrium : found.equilibria) {
            EXPECT_TRUE(std::ranges::any_of(
                system.roots, [&](const auto& root) { return isAt(equilibrium, root); }));
        }
        for (const std::vector<double>& root : system.roots) {
            const auto matches = std::ranges::count_if(
                found.equilibria, [&](const auto& one) { return isAt(one, root); });
            EXPECT_TRUE(matches == 1 || !found.complete);
        }
        simple += system.multiple ? 0 : 1;
        proved += !system.multiple && found.complete ? 1 : 0;
    }
    RecordProperty("proved", fmt::format("{} of {}", proved, simple));
    EXPECT_GT(proved, 0.8 * simple);
}

}  // namespace
}  // namespace meander

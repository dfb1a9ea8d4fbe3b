#include <cmath>
#include <random>

#include "core/example.h"
#include "meander/scaling.h"

namespace meander {
namespace {

/// Solves both models over the first part of the span, before chaos can part them.
void checkRoundTrip(const Example& example, const ScalingOptions& options) {
    const Scaling scaling = removeDimensions(example.system.model(), example.conditions, options);
    const System scaled(parseModel(scaling.text).model.value());
    ASSERT_EQ(scaled.model().parameters.size(), scaling.groups.size());
    const auto earlyPart = [](const System& system, Conditions conditions) {
        const double length = conditions.span.width() / 10;
        if (system.model().discrete) {
            conditions.span.high = conditions.span.low + std::ceil(length);
            return solve(system, conditions);
        }
        conditions.span.high = conditions.span.low + length;
        return solve(system, conditions, {.relativeTolerance = 1e-10});
    };
    const Trajectory original = earlyPart(example.system, example.conditions);
    const Trajectory image = earlyPart(scaled, scaled.model().conditions());
    ASSERT_EQ(image.summary.outcome.completed(), original.summary.outcome.completed());
    for (std::size_t i = 0; original.summary.outcome.completed() && i < image.variables.size();
         ++i) {
        const auto [least, greatest] = std::ranges::minmax(original.variables[i]);
        const double back = image.variables[i].back() * scaling.scales[i + 1].value;
        EXPECT_NEAR(back, original.variables[i].back(), 1e-5 * std::max(-least, greatest));
    }
}

void checkAtRandomValues(const std::string& idOrText) {
    SCOPED_TRACE(idOrText);
    std::seed_seq seed(idOrText.begin(), idOrText.end());
    std::mt19937 random(seed);
    std::bernoulli_distribution coin;
    const Example written(idOrText);
    for (int trial = 0; trial < 10; ++trial) {
        Example example = written;
        for (double& value : example.conditions.parameters) {
            value *= std::uniform_real_distribution(0.7, 1.3)(random);
        }
        // Any part of a choice that works must work too.
        ScalingOptions options{removeDimensions(example.system.model(), example.conditions).removed,
                               coin(random)};
        std::erase_if(options.remove, [&](const std::string&) { return coin(random); });
        checkRoundTrip(example, options);
    }
}

TEST(Scaling, ScalingBackGivesEveryBuiltInModelsSolution) {
    for (const BuiltInModel& model : builtInModels()) {
        checkAtRandomValues(std::string(model.id));
    }
}

TEST(Scaling, ScalingBackGivesTheSolutionOfAwkwardModels) {
    for (const char* text : {
             "x'' = -k*x - c*x'*abs(x') + F*cos(w*t); k = 4; c = 0.3; F = 2; w = 3; x(0) = 1",
             "x' = b*x^n/(K^n + x^n) - g*x; b = 2; K = 3; n = 2.5; g = 0.5; x(0) = 4",
             "h' = q - k*sqrt(h); q = 2; k = -3; h(0) = 4; t in [2, 30]",
             "x' = k*(x(0) - x) - u; u = a*t^2; k = 2; a = 3; x(0) = 2*a",
             "x' = -(-a)*(1/b)*x/(-c) - (d - x)/b; a = -2; b = 3; c = -5; d = 7",
             "x' = r*x*ln(K/x); y' = x' - s*y; r = 2; K = 30; s = 3; x(0) = 1",
             "x' = N*w; N(t) = a - x; w = 2*pi/T; a = 3; T = 7",
             "y' = v; v' = -g; when y < 0: v = -r*v; g = 9; r = 0.9; y(0) = 2; t in [0, 30]",
             "x' = q - k*x; when x > L: q = 0, x = x - J; q = 9; k = 2; L = 2; J = 1",
             "x[n+1] = h[n] - b*x[n-1]^2; h[n] = c*n; b=.1; c=.2; x[0]=1; x[1]=2; n in [0, 60]",
         }) {
        checkAtRandomValues(text);
    }
}

}  // namespace
}  // namespace meander

#include "analyses/fitting/diagnosis.h"

#include <fmt/format.h>

#include "analyses/support/support.h"
#include "model/expression/dynamics.h"
#include "numerics/distributions.h"

namespace meander::fitting {
namespace {

constexpr std::size_t leastPairs = 6;
/// Of a one-sided test: sound data get a false alarm this often.
constexpr double significance = 0.01;
constexpr double normalAtSignificance = 2.326;

/// What the series of one name show, over all groups. Replicates count as their mean.
struct Symptoms {
    double pairs = 0;     ///< Of neighbouring times.
    double products = 0;  ///< Of their residuals.
    double squares = 0;   ///< Of those residuals.
    double count = 0;     ///< Of the observations.
    double pearson = 0;   ///< The sum of their squared residuals.
    double size = 0;      ///< The sum of the squares of the observations.
    double distance = 0;  ///< The same of their differences from the curve.
    double falls = 0;
    double rises = 0;
    double climb = 0;      ///< From the first value to the last.
    double roughness = 0;  ///< The sum of the squared changes in the difference from the curve.
    bool whole = true;     ///< All are whole numbers.
};

void addSymptoms(Symptoms& symptoms, const Observations::Series& series,
                 std::span<const double> residuals, std::span<const double> expected) {
    struct Mean {
        double residual = 0;
        double value = 0;
        double expected = 0;
    };
    std::vector<Mean> means;
    for (std::size_t first = 0, last = 0; first < series.times.size(); first = last) {
        Mean& mean = means.emplace_back();
        for (; last < series.times.size() && series.times[last] == series.times[first]; ++last) {
            mean.residual += residuals[last];
            mean.value += series.values[last];
            symptoms.pearson += residuals[last] * residuals[last];
            symptoms.whole &= series.values[last] == std::round(series.values[last]);
            symptoms.size += series.values[last] * series.values[last];
            symptoms.distance += std::pow(series.values[last] - expected[last], 2);
        }
        const auto count = static_cast<double>(last - first);
        mean = {mean.residual / std::sqrt(count), mean.value / count, expected[first]};
        symptoms.count += count;
        symptoms.squares += mean.residual * mean.residual;
    }
    for (std::size_t i = 1; i < means.size(); ++i) {
        const Mean& before = means[i - 1];
        const Mean& after = means[i];
        ++symptoms.pairs;
        symptoms.products += before.residual * after.residual;
        symptoms.climb += after.value - before.value;
        symptoms.roughness +=
            std::pow(after.value - after.expected - before.value + before.expected, 2);
        symptoms.falls += after.value < before.value ? 1 : 0;
        symptoms.rises += after.value > before.value ? 1 : 0;
    }
}

/// Whether nothing in the model depends on the variable, as on a tally of cases.
bool isTally(const Model& model, const std::string& name) {
    const std::optional<std::size_t> variable = model.variableIndex(name);
    const Graph& graph = model.dynamics->graph;
    return variable && !model.discrete && model.variables.size() > 1 &&
           std::ranges::none_of(graph.reachableFrom(model.dynamics->rates), [&](NodeId id) {
               return graph[id].op == Op::Variable && graph[id].index == *variable;
           });
}

std::string onIndependence(const Model& model, const Channel& channel, const Symptoms& symptoms) {
    // What is left of a perfect fit is the solver's error, or the data's rounding.
    if (symptoms.pairs < leastPairs || !(symptoms.distance > 1e-12 * symptoms.size)) {
        return {};
    }
    const std::string subject = channel.how != nullptr ? channel.how->subject : channel.name;
    const double correlation = symptoms.products / symptoms.squares;
    // A growing population never falls either, so there must be a second sign. What a total of
    // counts gains would scatter about as much as Poisson's.
    const bool wanders =
        correlation > 0.3 && (!symptoms.whole || symptoms.roughness > 0.1 * symptoms.climb);
    if (symptoms.falls == 0 && symptoms.rises >= leastPairs &&
        (wanders || (channel.changes == 0 && isTally(model, subject)))) {
        return fmt::format(
            "{0} never falls{2}, so it may be cumulative. The errors of a running total are not "
            "independent, and its intervals come out far too narrow. If it is one, fit what is new "
            "in each interval: observe new ~ poisson(change({1})).{3}",
            channel.name, subject.empty() ? "C" : subject,
            correlation > 0.3 ? " and its residuals are correlated" : "",
            correlation > 0.3 ? " If not, look at them for something that the model lacks." : "");
    }
    if (correlation > 0.2 && correlation * std::sqrt(symptoms.pairs) > normalAtSignificance) {
        return fmt::format(
            "The residuals of {} are correlated ({:.2f} from one time to the next), so the "
            "intervals "
            "are too narrow. Look at them for something that the model lacks.",
            channel.name, correlation);
    }
    return {};
}

std::string onScatter(const Channel& channel, const Symptoms& symptoms, double freedom) {
    const double ratio = symptoms.pearson / freedom;
    if (channel.how == nullptr || freedom < 1 || ratio < 1.3 ||
        !(gammaShare(freedom / 2, symptoms.pearson / 2, true) < significance)) {
        return {};
    }
    const Distribution distribution = channel.how->distribution;
    return fmt::format(
        "The scatter of {} is too great for {}: its variance is {:.3g} times that, so the "
        "intervals are too narrow. {}",
        channel.name,
        distribution == Distribution::Poisson    ? "Poisson counts"
        : distribution == Distribution::Binomial ? "binomial counts"
                                                 : "the one that is given",
        ratio,
        distribution == Distribution::Poisson
            ? "Use overdispersed counts, negbinomial(mean, size), and fit the size."
        : distribution == Distribution::Binomial ? "Look for something that the model lacks."
                                                 : "Fit the scatter too.");
}

/// An estimated scatter is too small when there are few data, as the F distribution says.
std::string onFewData(const Study& study, const Information& information) {
    if (std::ranges::count(study.isScatter, true) == 0) {
        return {};
    }
    const auto count = static_cast<double>(study.count);
    const std::size_t freedom = information.freedom + 1;
    const double reach =
        std::sqrt(static_cast<double>(freedom) * std::expm1(normalFactor * normalFactor / count));
    const double held = studentShare(freedom, reach);
    return held < 0.92
               ? fmt::format(
                     "The scatter is estimated from only {} observations, so a 95% interval holds "
                     "the truth only about {:.0f}% of the time.",
                     study.count, 100 * held)
               : "";
}

}  // namespace

std::string diagnose(const Study& study, const Misfit& misfit, const Information& information) {
    const Predictor& predictor = *study.experiments.front().predictor;
    std::vector<Symptoms> all(predictor.channels.size());
    for (std::size_t series = 0; series < misfit.residuals.size(); ++series) {
        addSymptoms(all[predictor.channelOfSeries[series]], study.data().series[series],
                    misfit.residuals[series], misfit.expected[series]);
    }
    std::string remark;
    for (std::size_t k = 0; k < all.size(); ++k) {
        const double freedom = all[k].count * static_cast<double>(information.freedom) /
                               static_cast<double>(study.count);
        addRemark(remark, onIndependence(study.model(), predictor.channels[k], all[k]));
        addRemark(remark, onScatter(predictor.channels[k], all[k], freedom));
    }
    addRemark(remark, onFewData(study, information));
    return remark;
}

}  // namespace meander::fitting

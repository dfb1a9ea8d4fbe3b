#include "analyses/fitting/remarks.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "analyses/support/support.h"

namespace meander::fitting {
namespace {

using Identifiability = Information::Identifiability;
using Group = std::vector<std::size_t>;

struct RemarkWriter {
    const Study& study;
    const Point& values;
    const Likelihood& likelihood;
    const RunControl& control;
    const Information& information;

    /// The values that trade off against the first, directly or through others.
    [[nodiscard]] Group groupOf(std::size_t first) const {
        Group group{first};
        for (std::size_t member = 0; member < group.size(); ++member) {
            for (std::size_t j = 0; j < values.size(); ++j) {
                if (information.statuses[j] == Identifiability::Confounded &&
                    std::abs(information.nullProjector(group[member], j)) > leastConfounding &&
                    std::ranges::count(group, j) == 0) {
                    group.push_back(j);
                }
            }
        }
        std::ranges::sort(group);
        return group;
    }

    [[nodiscard]] bool keepsCurves(const Point& moved) const {
        double change = 0;
        for (std::size_t k = 0; k < study.experiments.size(); ++k) {
            if (study.localPart(k, moved) == study.localPart(k, values)) {
                continue;
            }
            const Prediction before = study.predict(k, values, control);
            const Prediction after = study.predict(k, moved, control);
            for (std::size_t i = 0; i < before.arguments.size(); ++i) {
                const Sample& sample = study.experiments[k].samples[i];
                const Score one = scoreOf(study, sample, before.arguments[i]);
                const Score other = scoreOf(study, sample, after.arguments[i]);
                const double unit =
                    study.howOf(sample.series) == nullptr ? likelihood.plainVariance : 1;
                change += (std::pow(one.residual - other.residual, 2) +
                           one.information[2] *
                               std::pow(before.arguments[i][1] - after.arguments[i][1], 2)) /
                          unit;
            }
        }
        return std::sqrt(change) <= 1e-6 * likelihood.size;
    }

    /// The group's sum or product, with signs or powers of 1 and -1, if large changes that keep it
    /// also keep the curves. The Jacobian alone cannot tell a + b from a*b where a = b.
    [[nodiscard]] std::optional<std::string> combination(const Group& group, bool product) const {
        const std::size_t first = group[0];
        std::string text = study.unknowns[first].name;
        std::string inverses;
        for (const std::size_t j : std::span(group).subspan(1)) {
            const bool alike =
                information.nullProjector(first, j) * (product ? values[first] * values[j] : 1) < 0;
            Point moved = values;
            const double shift = std::max(std::abs(values[first]), std::abs(values[j])) / 2;
            if (product) {
                moved[first] *= 2;
                moved[j] *= alike ? 0.5 : 2;
            } else {
                moved[first] += shift;
                moved[j] += alike ? -shift : shift;
            }
            if (moved == values || !keepsCurves(moved)) {
                return {};
            }
            const auto signs = product ? std::pair("*", "/") : std::pair(" + ", " - ");
            (alike ? text : inverses) +=
                (alike ? signs.first : signs.second) + study.unknowns[j].name;
        }
        return text + inverses;
    }

    [[nodiscard]] std::string onGroup(const Group& group) const {
        if (group.size() == 1) {
            return fmt::format("The data do not determine {}.", study.unknowns[group[0]].name);
        }
        for (const bool product : {false, true}) {
            if (const auto text = combination(group, product)) {
                return fmt::format("Only {} is determined.", *text);
            }
        }
        std::string names = study.unknowns[group[0]].name;
        for (const std::size_t j : std::span(group).subspan(1)) {
            names += (j == group.back() ? " and " : ", ") + study.unknowns[j].name;
        }
        return fmt::format("The data do not determine {} separately.", names);
    }

    [[nodiscard]] std::string onValue(std::size_t j) const {
        const Unknown& unknown = study.unknowns[j];
        const auto [low, high] = unknown.bounds;
        switch (information.statuses[j]) {
        case Identifiability::NoEffect:
            return fmt::format("{} has no effect on the fitted curves.", unknown.name);
        case Identifiability::OnBound:
            return fmt::format("{} is held back by its bound of {:g}.", unknown.name,
                               values[j] - low < high - values[j] ? low : high);
        case Identifiability::Unbounded:
            return fmt::format("The fit keeps improving as {} grows, so its value means little.",
                               unknown.name);
        case Identifiability::Confounded:
            if (const Group group = groupOf(j); group[0] == j) {
                return onGroup(group);
            }
            break;
        case Identifiability::Determined:
            break;
        }
        return {};
    }
};

}  // namespace

std::string remarkOn(const Study& study, const Point& values, const Likelihood& likelihood,
                     const RunControl& control, const Information& information) {
    if (!information.usable) {
        return "The curves have no finite slopes by the values here, so there are no standard "
               "errors.";
    }
    std::string remark;
    if (information.freedom == 0 && study.plainCount > 0) {
        addRemark(remark,
                  "There are too few observations: standard errors need more than there are free "
                  "values.");
    }
    const RemarkWriter writer{study, values, likelihood, control, information};
    constexpr std::size_t mostSentences = 12;
    std::size_t sentences = 0;
    for (std::size_t j = 0; j < values.size() && sentences <= mostSentences; ++j) {
        const std::string sentence = writer.onValue(j);
        sentences += sentence.empty() ? 0 : 1;
        addRemark(remark, sentences > mostSentences ? "Further values are not determined either."
                                                    : sentence);
    }
    if (!information.exact) {
        addRemark(remark, "The model is not smooth, so its sensitivities come from differences.");
    }
    return remark;
}

}  // namespace meander::fitting

#include "analyses/fitting/remarks.h"
#include "analyses/support/support.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace meander::fitting {
namespace {

using Identifiability = Information::Identifiability;
using Group = std::vector<std::size_t>;

struct RemarkWriter {
    const Problem& problem;
    const Point& values;
    Samples samples;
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
        std::vector<double> changes(samples.size());
        problem.residuals(moved, samples, control, changes);
        std::ranges::transform(changes, information.residuals, changes.begin(), std::minus());
        return lengthOf(changes) <= 1e-6 * sizeOf(samples, problem.logarithmic);
    }

    /// The group's sum or product, with signs or powers of 1 and -1, if large changes that keep it
    /// also keep the curves. The Jacobian alone cannot tell a + b from a*b where a = b.
    [[nodiscard]] std::optional<std::string> combination(const Group& group, bool product) const {
        const std::size_t first = group[0];
        std::string text = problem.unknowns[first].name;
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
                (alike ? signs.first : signs.second) + problem.unknowns[j].name;
        }
        return text + inverses;
    }

    [[nodiscard]] std::string onGroup(const Group& group) const {
        if (group.size() == 1) {
            return fmt::format("The data do not determine {}.", problem.unknowns[group[0]].name);
        }
        for (const bool product : {false, true}) {
            if (const auto text = combination(group, product)) {
                return fmt::format("Only {} is determined.", *text);
            }
        }
        std::string names = problem.unknowns[group[0]].name;
        for (const std::size_t j : std::span(group).subspan(1)) {
            names += (j == group.back() ? " and " : ", ") + problem.unknowns[j].name;
        }
        return fmt::format("The data do not determine {} separately.", names);
    }

    [[nodiscard]] std::string onValue(std::size_t j) const {
        const Unknown& unknown = problem.unknowns[j];
        const auto [low, high] = unknown.bounds;
        switch (information.statuses[j]) {
        case Identifiability::NoEffect:
            return fmt::format("{} has no effect on the fitted curves.", unknown.name);
        case Identifiability::OnBound:
            return fmt::format("{} is held back by its bound of {:g}.", unknown.name,
                               values[j] - low < high - values[j] ? low : high);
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

std::string remarkOn(const Problem& problem, const Point& values, Samples samples,
                     const RunControl& control, const Information& information) {
    if (!information.usable) {
        return "The curves have no finite slopes by the values here, so there are no standard "
               "errors.";
    }
    std::string remark;
    if (samples.size() <= information.rank) {
        addRemark(remark,
                  "There are too few observations: standard errors need more than there are free "
                  "values.");
    }
    const RemarkWriter writer{problem, values, samples, control, information};
    for (std::size_t j = 0; j < values.size(); ++j) {
        addRemark(remark, writer.onValue(j));
    }
    if (!information.exact) {
        addRemark(remark, "The model is not smooth, so its sensitivities come from differences.");
    }
    return remark;
}

}  // namespace meander::fitting

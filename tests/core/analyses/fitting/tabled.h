#pragma once

#include <fmt/format.h>

#include "core/example.h"
#include "meander/fit.h"

namespace meander {

/// A model with a table, which is matched as the command line would.
struct Tabled {
    /// In both texts, ';' stands for a line break. `groups` is the number of their column.
    Tabled(const std::string& model, std::string cells, std::optional<std::size_t> groups = {},
           bool wide = false)
        : example(model) {
        std::ranges::replace(cells, ';', '\n');
        const DataTable table = readData(cells);
        DataMatch match = matchColumns(example.system.model(), table, groups);
        match.replicatesAreGroups = wide;
        data = observationsOf(example.system.model(), example.conditions.span, table, match);
    }

    /// Names that end in * are estimated for each group.
    [[nodiscard]] Fit fitted(const std::vector<std::string>& names, bool profile = false) const {
        FitOptions options{.profile = profile};
        for (const std::string& name : names) {
            options.free.push_back(
                {.name = name.substr(0, name.find('*')), .separate = name.ends_with('*')});
        }
        return fit(example.system, example.conditions, data, options);
    }

    Example example;
    Observations data;
};

inline constexpr auto weeklySir =
    "S' = -beta*S*I/N; I' = beta*S*I/N - gamma*I; C' = beta*S*I/N; N = 50000; beta = 0.5; gamma = "
    "0.2; "
    "S(0) = N - 10; I(0) = 10; C(0) = 0; R0 = beta/gamma; t in [0, 126]; ";
inline constexpr auto weeklyCases =
    "day,cases;7,62;14,184;21,603;28,1784;35,4599;42,8028;49,8343;56,5588;63,2720;70,1304;77,518;"
    "84,246;"
    "91,128;98,52;105,20;112,8;119,5;126,2";

/// Logistic growth with r = 0.7 and K = 500, from 5, 10 and so on to 150, with a ripple of that
/// size.
inline std::string flaskTable(int flasks, double ripple) {
    std::string cells = "flask,t,N";
    for (int k = 1; k <= flasks; ++k) {
        for (int t = 0; t <= 12; ++t) {
            cells += fmt::format(";f{},{},{}", k, t,
                                 500 / (1 + (100.0 / (1 + (k - 1) % 30) - 1) * std::exp(-0.7 * t)) +
                                     ripple * std::sin(k + 2.3 * t));
        }
    }
    return cells;
}

inline constexpr auto flaskModel = "N' = r*N*(1 - N/K); r = 0.5; K = 300; N(0) = 5; t in [0, 12]";

}  // namespace meander

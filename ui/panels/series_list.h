#pragma once

#include <map>
#include <string>
#include <vector>

#include "charts/figure.h"
#include "document/requests/run.h"
#include "document/setup.h"

namespace meander::ui {

struct TraceScene;

/// A variable or quantity that the time series can show.
struct Series {
    Naming naming;
    std::size_t colour = 0;
    bool shown = false;

    [[nodiscard]] std::string key() const { return "curve:" + naming.name; }
};

/// With more series than this, the legend has only those on show, and a menu has the rest.
inline constexpr std::size_t longestSeriesLegend = 7;

[[nodiscard]] std::vector<Series> listSeries(const Setup& setup);
[[nodiscard]] std::vector<Series> shownSeries(const Setup& setup);

/// How curves that would lie flat beside the largest are enlarged. The largest of those get the
/// right axis; any that are smaller still get a power of ten, which the legend gives.
struct Magnification {
    double rightAxis = 1;
    std::map<std::string, double> factors;
    /// A small quantity that stays near its start, as a conserved one does. The right axis has its
    /// change since then, which would otherwise be too slight to see. Usually empty.
    std::string drifting;
    Range drift;  ///< The changes to make room for.

    [[nodiscard]] double of(const std::string& name) const;
    /// What is taken from the trace's values before they are multiplied.
    [[nodiscard]] double originOf(const std::string& name, const Trace& trace) const;
    [[nodiscard]] bool isOnRight(const std::string& name) const;
};

[[nodiscard]] Magnification chooseMagnification(const TraceScene& scene);

/// A logarithmic axis cannot reach zero, so it begins where a curve first visibly leaves its start.
[[nodiscard]] Range logarithmicSpan(const TraceScene& scene);

}  // namespace meander::ui

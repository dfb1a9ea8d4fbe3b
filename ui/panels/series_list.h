#pragma once

#include <map>
#include <string>
#include <vector>

#include "charts/figure.h"

namespace meander::ui {

struct Setup;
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

    [[nodiscard]] double of(const std::string& name) const;
    [[nodiscard]] bool isOnRight(const std::string& name) const;
};

[[nodiscard]] Magnification chooseMagnification(const TraceScene& scene);

}  // namespace meander::ui

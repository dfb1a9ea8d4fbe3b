#include "panels/series_list.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "document/setup.h"
#include "fitting/data_layers.h"
#include "panels/trace_scene.h"

namespace meander::ui {
namespace {

constexpr std::size_t variablesShownAtFirst = 6;

/// A curve this many times smaller than the largest is too flat to read.
constexpr double flatRatio = 20;

double powerOfTenBelow(double value) {
    return std::pow(10.0, std::floor(std::log10(value)));
}

/// 1, 2 or 5 times a power of ten, so that both axes have round ticks at the same heights.
double roundFactorBelow(double value) {
    const double power = powerOfTenBelow(value);
    const double leading = value / power;
    return power * (leading >= 5 ? 5 : leading >= 2 ? 2 : 1);
}

}  // namespace

std::vector<Series> listSeries(const Setup& setup) {
    const Model& model = setup.model();
    std::vector<Series> list;
    std::size_t colour = 0;
    const auto add = [&](const Naming& naming, bool usually) {
        const bool asked = std::ranges::find(model.plotted, naming.name) != model.plotted.end();
        Series series{naming, colour++};
        series.shown = setup.isShown(series.key(), observedRange(setup, naming.name) ||
                                                       (model.plotted.empty() ? usually : asked));
        list.push_back(std::move(series));
    };
    for (const Variable& variable : model.variables) {
        if (variable.auxiliary) {
            ++colour;
        } else {
            add(variable, list.size() < variablesShownAtFirst);
        }
    }
    for (const Quantity& quantity : model.quantities) {
        if (!quantity.constant || std::ranges::count(model.plotted, quantity.name) > 0) {
            add(quantity, false);
        }
    }
    return list;
}

std::vector<Series> shownSeries(const Setup& setup) {
    std::vector<Series> list = listSeries(setup);
    std::erase_if(list, [](const Series& series) { return !series.shown; });
    return list;
}

double Magnification::of(const std::string& name) const {
    const auto factor = factors.find(name);
    return factor == factors.end() ? 1 : factor->second;
}

bool Magnification::isOnRight(const std::string& name) const {
    return rightAxis != 1 && of(name) == rightAxis;
}

Magnification chooseMagnification(const TraceScene& scene) {
    std::vector<std::tuple<double, std::string, bool>> sizes;
    for (const Series& series : shownSeries(scene.setup)) {
        // The model's regions count, so that an epidemic which fizzles out is not blown up.
        const Range range = scene.fittedRange(series.naming.name, true).value_or(Range{});
        const double size = std::max(std::abs(range.low), std::abs(range.high));
        if (size > 0) {
            sizes.emplace_back(size, series.naming.name, range.high <= 0);
        }
    }
    std::ranges::sort(sizes, std::greater());

    Magnification chosen;
    for (const auto& [size, name, negative] : sizes) {
        const auto& [largest, largestName, largestNegative] = sizes.front();
        double ratio = largest / size;
        if (ratio < flatRatio || ratio > 1e100 || scene.setup.logarithmicValues) {
            continue;
        }
        // A curve across zero from the largest adds to the height, so it gets only a strip.
        ratio /= negative == largestNegative ? 1 : 5;
        if (chosen.rightAxis == 1) {
            chosen.rightAxis = roundFactorBelow(ratio);
        }
        const bool fitsRight = ratio / chosen.rightAxis < flatRatio;
        chosen.factors[name] = fitsRight ? chosen.rightAxis : powerOfTenBelow(ratio);
    }
    return chosen;
}

}  // namespace meander::ui

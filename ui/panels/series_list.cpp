#include "panels/series_list.h"

#include <algorithm>
#include <bitset>
#include <cmath>
#include <tuple>

#include "document/leading_variables.h"
#include "document/setup.h"
#include "fitting/data_layers.h"
#include "panels/trace_scene.h"
#include "theme/theme.h"

namespace meander::ui {
namespace {

/// Up to this many variables are all shown at first; of more, only a few.
constexpr std::size_t mostShownTogether = 6;
constexpr std::size_t fewShown = 4;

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

/// A long list has many series to each colour. One that is on show gives way to those before it in
/// `order` by taking the next colour that is free.
void separateColours(std::vector<Series>& list, const std::vector<std::size_t>& order) {
    std::bitset<std::tuple_size_v<decltype(Theme::series)>> taken;
    for (const std::size_t index : order) {
        std::size_t& colour = list[index].colour;
        while (!taken.all() && taken[colour % taken.size()]) {
            ++colour;
        }
        taken.set(colour % taken.size());
    }
}

}  // namespace

std::vector<Series> listSeries(const Setup& setup) {
    const Model& model = setup.model();
    std::vector<Series> list;
    std::vector<std::size_t> shownAtFirst;
    std::vector<std::size_t> shownLater;
    std::size_t colour = 0;
    const auto add = [&](const Naming& naming, bool usually) {
        const bool asked = std::ranges::find(model.plotted, naming.name) != model.plotted.end();
        const bool atFirst =
            observedRange(setup, naming.name) || (model.plotted.empty() ? usually : asked);
        Series series{naming, colour++};
        series.shown = setup.isShown(series.key(), atFirst);
        if (series.shown) {
            (atFirst ? shownAtFirst : shownLater).push_back(list.size());
        }
        list.push_back(std::move(series));
    };
    const std::vector<std::size_t> leading = leadingVariables(
        model, model.variables.size() > mostShownTogether ? fewShown : mostShownTogether);
    for (std::size_t i = 0; i < model.variables.size(); ++i) {
        if (model.variables[i].auxiliary) {
            ++colour;
        } else {
            add(model.variables[i], std::ranges::count(leading, i) > 0);
        }
    }
    for (const Quantity& quantity : model.quantities) {
        if (!quantity.constant || std::ranges::count(model.plotted, quantity.name) > 0) {
            add(quantity, false);
        }
    }
    shownAtFirst.insert(shownAtFirst.end(), shownLater.begin(), shownLater.end());
    separateColours(list, shownAtFirst);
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

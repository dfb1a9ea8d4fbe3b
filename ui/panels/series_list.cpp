#include "panels/series_list.h"

#include <algorithm>
#include <bitset>
#include <cmath>
#include <tuple>

#include "document/first_look.h"
#include "document/leading_variables.h"
#include "document/ranges.h"
#include "panels/data_layers.h"
#include "panels/trace_scene.h"
#include "theme/theme.h"

namespace meander::ui {
namespace {

constexpr std::size_t fewShown = 4;

/// A curve this many times smaller than the largest is too flat to read.
constexpr double flatRatio = 20;
/// One in another unit has no claim to share an axis, and leaves it sooner.
constexpr double flatRatioAcrossUnits = 5;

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

/// The changes since the start, if the series is a quantity whose main curve stays near that.
std::optional<Range> driftOf(const TraceScene& scene, const std::string& name) {
    const auto changeIn = [&](const Trace& trace) {
        const std::optional<Range> extent = trace.extent(name);
        const double start = extent ? trace.values(name).front() : NAN;
        const auto change = [&](double value) {
            return std::clamp(value - start, -std::abs(start), std::abs(start));
        };
        return std::isfinite(start)
                   ? std::optional(Range{change(extent->low), change(extent->high)})
                   : std::nullopt;
    };
    std::optional<Range> drift = scene.main ? changeIn(*scene.main) : std::nullopt;
    if (!drift || !scene.setup.model().quantityIndex(name) || observedRange(scene.setup, name)) {
        return std::nullopt;
    }
    const double size = std::abs(scene.main->values(name).front());
    if (drift->width() >= size / 2) {
        return std::nullopt;
    }
    drift = united(drift, scene.comparison ? changeIn(*scene.comparison) : std::nullopt);
    // The error of a good solver must not be blown up to look like a drift.
    const double least = std::max(size / 100, drift->high);
    return united(drift, Range{-least / 16, least});
}

}  // namespace

std::vector<Series> listSeries(const Setup& setup) {
    const Model& model = setup.model();
    std::vector<Series> list;
    std::vector<std::size_t> shownAtFirst;
    std::vector<std::size_t> shownLater;
    std::size_t colour = 0;
    // Beside what is expected of the data, the run's own curves would only distract.
    const bool dataAlone = ExpectationRequest::applies(setup);
    const auto add = [&](const Naming& naming, bool usually) {
        const bool asked = std::ranges::find(model.plotted, naming.name) != model.plotted.end();
        const bool atFirst = observedRange(setup, naming.name) ||
                             (model.plotted.empty() ? usually && !dataAlone : asked);
        Series series{naming, colour++};
        series.shown = setup.isShown(series.key(), atFirst);
        if (series.shown) {
            (atFirst ? shownAtFirst : shownLater).push_back(list.size());
        }
        list.push_back(std::move(series));
    };
    const std::vector<std::size_t> leading = leadingVariables(
        model, model.variables.size() > mostCurvesTogether ? fewShown : mostCurvesTogether);
    for (std::size_t i = 0; i < model.variables.size(); ++i) {
        if (model.variables[i].auxiliary) {
            ++colour;
        } else {
            add(model.variables[i],
                setup.look.curves.empty()
                    ? std::ranges::count(leading, i) > 0
                    : std::ranges::count(setup.look.curves, model.variables[i].name) > 0);
        }
    }
    for (const Quantity& quantity : model.quantities) {
        const std::optional<std::size_t> input = model.inputIndex(quantity.name);
        if (input ? model.inputs[*input].drivesRun
                  : !quantity.constant || std::ranges::count(model.plotted, quantity.name) > 0) {
            add(quantity, input.has_value());
        }
    }
    for (const ObservationModel& how : model.observed) {
        if (const std::string name = curveNameOf(model, how.name);
            !how.direct && observedRange(setup, name)) {
            add({name}, true);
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
    return name == drifting || (rightAxis != 1 && of(name) == rightAxis);
}

double Magnification::originOf(const std::string& name, const Trace& trace) const {
    const std::span<const double> values = trace.values(name);
    return name == drifting && !values.empty() ? values.front() : 0;
}

Magnification chooseMagnification(const TraceScene& scene) {
    std::vector<std::tuple<double, std::string, bool, std::string>> sizes;
    for (const Series& series : shownSeries(scene.setup)) {
        // The model's regions count, so that an epidemic which fizzles out is not blown up.
        const Range range = scene.fittedRange(series.naming.name, true).value_or(Range{});
        const double size = std::max(std::abs(range.low), std::abs(range.high));
        if (size > 0) {
            sizes.emplace_back(size, series.naming.name, range.high <= 0, series.naming.unit);
        }
    }
    std::ranges::sort(sizes, std::greater());

    const auto isFlat = [&](const auto& entry) {
        return std::get<0>(sizes.front()) / std::get<0>(entry) >=
               (std::get<3>(entry) == std::get<3>(sizes.front()) ? flatRatio
                                                                 : flatRatioAcrossUnits);
    };
    // The axes part at the widest gap in size, so that curves of one kind stay together.
    std::size_t firstOnRight = std::ranges::find_if(sizes, isFlat) - sizes.begin();
    const auto gapBefore = [&](std::size_t i) {
        return std::get<0>(sizes[i - 1]) / std::get<0>(sizes[i]);
    };
    for (std::size_t i = firstOnRight; firstOnRight < sizes.size() && i > 0; --i) {
        firstOnRight = gapBefore(i) > gapBefore(firstOnRight) ? i : firstOnRight;
    }

    Magnification chosen;
    for (const auto& [size, name, negative, unit] : std::span(sizes).subspan(firstOnRight)) {
        const auto& [largest, largestName, largestNegative, largestUnit] = sizes.front();
        double ratio = largest / size;
        if (ratio > 1e100 || scene.setup.logarithmicValues) {
            continue;
        }
        // A curve across zero from the largest adds to the height, so it gets only a strip.
        ratio = negative == largestNegative ? ratio : std::max(2.0, ratio / 5);
        if (chosen.rightAxis == 1) {
            chosen.rightAxis = roundFactorBelow(std::max(2.0, ratio));
        }
        const bool fitsRight = ratio / chosen.rightAxis < flatRatio;
        chosen.factors[name] = fitsRight ? chosen.rightAxis : powerOfTenBelow(ratio);
    }
    if (chosen.factors.size() == 1) {
        auto& [name, factor] = *chosen.factors.begin();
        const std::optional<Range> drift = driftOf(scene, name);
        const double ratio = drift ? std::get<0>(sizes.front()) / drift->width() : 0;
        if (std::isnormal(ratio)) {
            chosen.rightAxis = factor = roundFactorBelow(ratio);
            chosen.drifting = name;
            chosen.drift = *drift;
        }
    }
    return chosen;
}

Range logarithmicSpan(const TraceScene& scene) {
    const Range span = scene.setup.span();
    if (span.low > 0) {
        return span;
    }
    double first = span.high / 100;
    for (const Series& series : scene.main ? shownSeries(scene.setup) : std::vector<Series>()) {
        const std::span<const double> values = scene.main->values(series.naming.name);
        const double visible =
            0.02 * scene.main->extent(series.naming.name).value_or(Range{}).width();
        const auto moved = std::ranges::find_if(
            values, [&](double value) { return std::abs(value - values.front()) > visible; });
        if (moved != values.end() && scene.main->times()[moved - values.begin()] > 0) {
            first = std::min(first, scene.main->times()[moved - values.begin()]);
        }
    }
    return {std::pow(10.0, std::floor(std::log10(std::max(first, 1e-20 * span.high)))), span.high};
}

}  // namespace meander::ui

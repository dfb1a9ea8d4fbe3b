#include "io/xpp/settings_text.h"

#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "meander/csv.h"
#include "model/language/characters.h"

namespace meander::xpp {
namespace {

using Kind = Statement::Kind;

std::string rangeText(const std::string& name, double low, double high) {
    return fmt::format("{} in [{}, {}]", name, exactText(low), exactText(high));
}

const Symbol* curveOf(const std::string& option, const Options& options, const Symbols& symbols) {
    const auto named = options.curves.find(option);
    return named == options.curves.end() ? nullptr : symbols.findColumn(named->second);
}

bool isVariable(const Symbol* symbol) {
    return symbol != nullptr && symbol->is(Kind::Rate);
}

/// The variables along the axes x, y and z, each at most once. Unless told otherwise, XPPAUT
/// draws the first variable against time.
std::map<std::string, const Symbol*> variablesOnAxes(const Options& options,
                                                     const Symbols& symbols) {
    std::map<std::string, const Symbol*> found;
    for (const std::string axis : {"x", "y", "z"}) {
        const Symbol* symbol = curveOf(axis + "p", options, symbols);
        if (axis == "y" && !options.curves.contains("yp")) {
            symbol = &*std::ranges::find_if(symbols.all(),
                                            [](const Symbol& each) { return each.is(Kind::Rate); });
        }
        if (isVariable(symbol) &&
            std::ranges::none_of(found, [&](const auto& axes) { return axes.second == symbol; })) {
            found[axis] = symbol;
        }
    }
    return found;
}

std::optional<std::string> regionText(const std::string& axis, const Symbol& variable,
                                      const Options& options) {
    const auto low = options.limits.find(axis + (options.solid ? "min" : "lo"));
    const auto high = options.limits.find(axis + (options.solid ? "max" : "hi"));
    if (low == options.limits.end() || high == options.limits.end() ||
        low->second >= high->second || !std::isfinite(high->second - low->second)) {
        return {};
    }
    return rangeText(variable.name, low->second, high->second);
}

}  // namespace

std::vector<std::string> settingsText(const Options& options, const Symbols& symbols,
                                      const std::function<bool(const Symbol&)>& canPlot) {
    std::vector lines{rangeText("t", options.start(), options.end(options.start()))};
    if (!options.discrete) {
        lines.push_back(
            fmt::format("method: {}", methodName(options.method.value_or(Method::Rk4))));
        lines.push_back("dt: " + exactText(std::abs(options.dt.value_or(0.05))));
    }
    const auto axes = variablesOnAxes(options, symbols);
    if (axes.contains("x") && axes.contains("y")) {
        lines.push_back(fmt::format("axes: {}, {}", axes.at("x")->name, axes.at("y")->name));
    }
    for (const auto& [axis, variable] : axes) {
        if (auto region = regionText(axis, *variable, options)) {
            lines.push_back(std::move(*region));
        }
    }
    std::vector<std::string> curves;
    for (const auto& entry : options.curves) {
        const Symbol* curve = curveOf(entry.first, options, symbols);
        if (entry.first.starts_with('y') && curve != nullptr && canPlot(*curve)) {
            curves.push_back(curve->name);
        }
    }
    if (!curves.empty() && options.curves.contains("yp") && !axes.contains("x")) {
        lines.push_back(fmt::format("plot: {}", fmt::join(curves, ", ")));
    }
    return lines;
}

std::string presetItems(const Statement& set, const Options& fileOptions, const Symbols& symbols,
                        Messages& messages) {
    std::vector<std::string> items;
    std::map<std::string, std::size_t> places;
    const auto put = [&](const std::string& name, std::string_view value) {
        const std::size_t place = places.emplace(name, items.size()).first->second;
        items.resize(places.size());
        items[place] = fmt::format("{} = {}", name, value);
    };
    Options options{.discrete = fileOptions.discrete};
    for (const Item& item : set.items) {
        const Symbol* symbol = symbols.find(item.name);
        if (symbol != nullptr && (symbol->is(Kind::Rate) || symbol->is(Kind::Parameter))) {
            put(symbol->name, exactText(valueOf(item, set.line, messages)));
        } else if (item.value) {
            options.read({language::lowerCase(item.name), item.value}, set.line, messages);
        }
    }
    if (options.dt && options.backwards() != fileOptions.backwards()) {
        messages.notice(set.line, fmt::format("this set runs {} in time, so it has no preset",
                                              options.backwards() ? "backwards" : "forwards"));
        return {};
    }
    if (options.discrete != fileOptions.discrete ||
        options.startTime.value_or(fileOptions.start()) != fileOptions.start()) {
        messages.notice(set.line,
                        "this set changes t0 or the kind of equations, so it has no preset");
        return {};
    }
    const auto putSetting = [&](const std::string& name, std::string_view value) {
        const Symbol* namesake = symbols.find(name);
        if (namesake != nullptr && namesake->name == name) {
            messages.notice(set.line, "the preset cannot set " + name + ", a name of the model's");
        } else {
            put(name, value);
        }
    };
    if (options.total) {
        const Options timed{options.total, {}, fileOptions.dt, {}, options.discrete};
        putSetting("until", exactText(timed.end(fileOptions.start())));
    }
    if (options.method && !options.discrete) {
        putSetting("method", methodName(*options.method));
    }
    if (options.dt && !options.discrete) {
        putSetting("dt", exactText(std::abs(*options.dt)));
    }
    return fmt::format("{}", fmt::join(items, ", "));
}

}  // namespace meander::xpp

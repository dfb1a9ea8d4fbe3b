#include "flags/choices.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <cmath>

#include "flags/spelling.h"
#include "meander/language.h"

namespace meander::flags {
namespace {

std::string_view trimmed(std::string_view text) {
    text.remove_prefix(std::min(text.size(), text.find_first_not_of(" \t")));
    return text.substr(0, text.find_last_not_of(" \t") + 1);
}

bool sameLetters(std::string_view a, std::string_view b) {
    const auto lower = [](unsigned char letter) { return std::tolower(letter); };
    return std::ranges::equal(a, b, {}, lower, lower);
}

using Halves = std::pair<std::string_view, std::string_view>;

Halves splitAt(char mark, std::string_view text, std::string_view complaint) {
    const std::size_t place = text.find(mark);
    if (place == std::string_view::npos || trimmed(text.substr(0, place)).empty()) {
        throw InputError(std::string(complaint));
    }
    return {trimmed(text.substr(0, place)), trimmed(text.substr(place + 1))};
}

const Preset& presetNamed(const Model& model, std::string_view name) {
    std::vector<std::string_view> names;
    const Preset* alike = nullptr;
    for (const Preset& preset : model.presets) {
        if (preset.name == name) {
            return preset;
        }
        alike = sameLetters(preset.name, name) ? &preset : alike;
        names.emplace_back(preset.name);
    }
    if (alike == nullptr) {
        refuseUnknown("preset", name, names);
    }
    return *alike;
}

/// N for N(0), or for N(10) where the start values hold at 10.
std::string_view withoutStartTime(const Setup& setup, std::string_view name) {
    const std::size_t open = name.find('(');
    if (open == std::string_view::npos || !name.ends_with(')')) {
        return name;
    }
    const double time = readNumber(name, name.substr(open));
    if (const double start = setup.timeOfStart();
        time != start && (time != 0 || start != setup.span().low)) {
        throw InputError(fmt::format("{} cannot be set: the start values hold at {} = {}.", name,
                                     setup.model().timeName, start));
    }
    return name.substr(0, open);
}

void addAssignment(Preset& preset, const Setup& setup, std::string_view text) {
    auto [name, value] = splitAt('=', text, fmt::format("--set needs NAME=VALUE, not '{}'.", text));
    name = withoutStartTime(setup, name);
    preset.values[std::string(name)] = readNumber(fmt::format("--set {}", name), value);
}

std::size_t readVariable(const Model& model, std::string_view name) {
    if (const auto index = model.variableIndex(name)) {
        return *index;
    }
    std::vector<std::string_view> names(model.variables.size());
    std::ranges::transform(model.variables, names.begin(), &Variable::name);
    refuseUnknown("variable", name, names);
}

void addRange(Preset& preset, const Model& model, std::string_view text) {
    const std::string complaint = fmt::format("--range needs NAME=LO:HI, not '{}'.", text);
    const auto [name, ends] = splitAt('=', text, complaint);
    const auto [low, high] = splitAt(':', ends, complaint);
    const Range range{readNumber("--range", low), readNumber("--range", high)};
    if (!(range.width() > 0 && std::isfinite(range.width()))) {
        throw InputError(
            fmt::format("--range {}: LO must be less than HI, by a finite amount.", text));
    }
    preset.regions[model.variables[readVariable(model, name)].name] = range;
}

std::optional<double> readIfGiven(std::string_view flag, const std::optional<std::string>& text,
                                  std::optional<double> otherwise = {}) {
    return text ? readNumber(flag, *text) : otherwise;
}

}  // namespace

void applyFlags(const Flags& flags, Setup& setup) {
    const Model& model = setup.model();
    if (flags.preset) {
        applyPreset(setup, presetNamed(model, *flags.preset));
    }
    Preset changes;
    for (const std::string& assignment : flags.assignments) {
        addAssignment(changes, setup, assignment);
    }
    for (const std::string& range : flags.ranges) {
        addRange(changes, model, range);
    }
    changes.until = readIfGiven("--until", flags.until);
    changes.dt = readIfGiven("--dt", flags.dt);
    if (flags.method) {
        changes.method = readMethod(*flags.method);
    }
    layOver(setup, changes);
    setup.relativeTolerance = readIfGiven("--rtol", flags.rtol, setup.relativeTolerance);
    setup.absoluteTolerance = readIfGiven("--atol", flags.atol, setup.absoluteTolerance);

    // Those that the method does not use are checked too.
    if (std::ranges::none_of(model.inputs, &Input::isLacking)) {
        checkSolveOptions(
            setup.system(), setup.conditions(),
            {setup.method, setup.chosenStep, setup.relativeTolerance, setup.absoluteTolerance});
    }
}

double readNumber(std::string_view flag, std::string_view text) {
    try {
        return evaluateConstant(text);
    } catch (const InputError& error) {
        throw InputError(fmt::format("{}: {}", flag, error.what()));
    }
}

Variation readVariation(const Setup& setup, std::string_view text) {
    const std::string complaint =
        fmt::format("--vary needs NAME=LO:HI:COUNT, with :log after it if wanted, not '{}'.", text);
    auto [name, parts] = splitAt('=', text, complaint);
    name = withoutStartTime(setup, name);
    const bool logarithmic = parts.ends_with(":log");
    parts.remove_suffix(logarithmic ? 4 : 0);
    if (std::ranges::count(parts, ':') != 2) {
        throw InputError(complaint);
    }
    const auto [low, rest] = splitAt(':', parts, complaint);
    const auto [high, countText] = splitAt(':', rest, complaint);
    const double count = readNumber("--vary", countText);
    if (!(count >= 1 && count <= 1e18 && count == std::floor(count))) {
        throw InputError(fmt::format(
            "--vary {}: the count must be a whole number from 1 to the limit of 10 million.",
            text));
    }
    return {std::string(name),
            {readNumber("--vary", low), readNumber("--vary", high)},
            static_cast<std::size_t>(count),
            logarithmic};
}

Variation readUncountedVariation(const Setup& setup, std::string_view text) {
    const bool logarithmic = text.ends_with(":log");
    const std::string_view ends = text.substr(0, text.size() - (logarithmic ? 4 : 0));
    if (std::ranges::count(ends, ':') != 1 || ends.find('=') > ends.find(':')) {
        throw InputError(
            fmt::format("--vary needs NAME=LO:HI, with :log after it if wanted, not '{}'.", text));
    }
    return readVariation(setup, fmt::format("{}:2{}", ends, logarithmic ? ":log" : ""));
}

Method readMethod(std::string_view text) {
    if (const auto method = methodNamed(text)) {
        return *method;
    }
    std::vector<std::string_view> names;
    for (const Method method : allMethods()) {
        names.push_back(methodName(method));
    }
    refuseUnknown("method", text, names);
}

std::array<std::size_t, 2> readAxes(const Model& model, std::string_view text) {
    const std::vector<std::string> names = splitList(text);
    if (names.size() != 2 || readVariable(model, names[0]) == readVariable(model, names[1])) {
        throw InputError(fmt::format("--axes needs two different variables, A,B, not '{}'.", text));
    }
    return {readVariable(model, names[0]), readVariable(model, names[1])};
}

std::vector<std::string> splitList(std::string_view text) {
    std::vector<std::string> parts;
    std::size_t begin = 0;
    int depth = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        depth += static_cast<int>(text[i] == '(') - static_cast<int>(text[i] == ')');
        if (text[i] == ',' && depth == 0) {
            parts.emplace_back(trimmed(text.substr(begin, i - begin)));
            begin = i + 1;
        }
    }
    parts.emplace_back(trimmed(text.substr(begin)));
    return parts;
}

}  // namespace meander::flags

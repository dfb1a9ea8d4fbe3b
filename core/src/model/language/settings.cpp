#include "model/language/settings.h"

#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "model/language/suggestion.h"
#include "model/language/term_notation.h"

namespace meander::language {
namespace {

Method readMethod(Cursor& cursor) {
    const Token& name = cursor.expectName("a method such as rk4");
    if (const auto method = methodNamed(name.text)) {
        return *method;
    }
    std::vector<std::string_view> names(allMethods().size());
    std::ranges::transform(allMethods(), names.begin(), methodName);
    fail(name.place,
         fmt::format("unknown method '{}'; the methods are {}", name.text, fmt::join(names, ", ")),
         nearestName(name.text, names));
}

bool readLogarithmic(Cursor& cursor) {
    const Token& scale = cursor.expectName("log or linear");
    if (!scale.is("log") && !scale.is("linear")) {
        fail(scale.place, fmt::format("the time scale is log or linear, not '{}'", scale.text));
    }
    return scale.is("log");
}

void refuseSolverSetting(const std::string& name, TextPlace place, const Scope& scope) {
    if (scope.discrete() && (name == "method" || name == "compare" || name == "dt")) {
        fail(place, fmt::format("{} does not apply to difference equations, which are worked out "
                                "exactly, term by term",
                                name));
    }
}

std::vector<std::string> readCurves(Cursor& cursor, const Scope& scope) {
    std::vector<std::string> curves;
    std::set<std::string_view> seen;
    do {
        const Token& name = cursor.expectName("a variable or a named quantity");
        if (!scope.defines(name.text, Symbol::Kind::Variable) &&
            !scope.defines(name.text, Symbol::Kind::Quantity)) {
            scope.refuse(name.text, name.place, "a variable or a named quantity");
        }
        if (seen.insert(name.text).second) {
            curves.push_back(name.text);
        }
    } while (cursor.accept(","));
    return curves;
}

std::size_t readVariable(Cursor& cursor, const Scope& scope) {
    const Token& name = cursor.expectName("a variable");
    if (!scope.defines(name.text, Symbol::Kind::Variable)) {
        scope.refuse(name.text, name.place, "a variable");
    }
    return scope.find(name.text)->index;
}

std::array<std::size_t, 2> readAxes(Cursor& cursor, const Scope& scope) {
    const std::size_t across = readVariable(cursor, scope);
    cursor.expect(",");
    const std::size_t up = readVariable(cursor, scope);
    if (across == up) {
        fail(cursor.previous().place, "the axes must be two different variables");
    }
    return {across, up};
}

void readNonnegative(Cursor& cursor, const Scope& scope, Model& model) {
    do {
        const std::size_t named = readVariable(cursor, scope);
        model.variables[named].nonnegative = true;
        for (std::size_t i = named + 1; i < model.variables.size() && model.variables[i].auxiliary;
             ++i) {
            model.variables[i].nonnegative = true;
        }
    } while (cursor.accept(","));
}

class PresetReader {
public:
    PresetReader(const Statement& statement, const Scope& scope, const NumberReader& numbers,
                 const Model& model)
        : cursor_(statement.body()),
          scope_(scope),
          numbers_(numbers),
          model_(model),
          preset_{statement.name} {}

    Preset run() && {
        while (!cursor_.atEnd()) {
            readItem();
            if (cursor_.accept(";")) {
                beginStart();
            } else if (!cursor_.atEnd()) {
                cursor_.expect(",");
            }
        }
        return std::move(preset_);
    }

private:
    void beginStart() {
        if (!cursor_.atEnd()) {
            preset_.furtherStarts.emplace_back();
            seen_.clear();
        }
    }

    void readItem() {
        const Token& name = cursor_.expectName("a name");
        const bool isVariable = scope_.defines(name.text, Symbol::Kind::Variable);
        const std::string key = isVariable ? readStartName(name) : name.text;
        const bool isRange = cursor_.peek().is("in");
        if (!seen_.emplace(key, isRange).second) {
            fail(name.place, fmt::format("this preset already sets {}; a further start begins "
                                         "with ';'",
                                         name.text));
        }
        if (!preset_.furtherStarts.empty() && (!isVariable || isRange)) {
            scope_.refuse(name.text, name.place,
                          "a start value, and only start values can follow a ';' in a preset");
        }
        if (isRange) {
            readRange(name, isVariable);
            return;
        }
        cursor_.expect("=");
        if (isVariable || scope_.defines(name.text, Symbol::Kind::Parameter)) {
            auto& values =
                preset_.furtherStarts.empty() ? preset_.values : preset_.furtherStarts.back();
            values[key] = numbers_.plainNumber(cursor_);
        } else {
            readSolverSetting(name);
        }
    }

    /// The variable that x, x(0) or R[1] starts.
    std::string readStartName(const Token& name) {
        const std::size_t open = cursor_.position();
        const auto subscript = readSubscript(cursor_);
        if (subscript && subscript->index.empty() && scope_.discrete()) {
            return scope_.variables()[scope_.startTerm(name, subscript->offset)].name;
        }
        if (subscript && (!subscript->index.empty() || subscript->offset != 0)) {
            cursor_.moveTo(open);
        }
        return name.text;
    }

    void readRange(const Token& name, bool isVariable) {
        if (name.is(scope_.timeName())) {
            fail(name.place, "a preset sets the end of the span with until, as in until = 50");
        }
        if (!isVariable) {
            scope_.refuse(name.text, name.place, "a variable, so a preset cannot set its region");
        }
        preset_.regions[name.text] = numbers_.range(cursor_);
    }

    void readSolverSetting(const Token& name) {
        refuseSolverSetting(name.text, name.place, scope_);
        const std::size_t first = cursor_.position();
        if (name.is("method")) {
            preset_.method = readMethod(cursor_);
        } else if (name.is("compare")) {
            preset_.comparison = readMethod(cursor_);
        } else if (name.is("until")) {
            preset_.until = numbers_.plainNumber(cursor_);
            if (scope_.discrete() && *preset_.until != std::floor(*preset_.until)) {
                fail(cursor_.placeFrom(first),
                     "until must be a whole number in a difference equation");
            }
            const bool backwards = model_.backwards;
            const double from = backwards ? model_.span.high : model_.span.low;
            if (backwards ? *preset_.until >= from : *preset_.until <= from) {
                fail(cursor_.placeFrom(first), fmt::format("until must be {} than the start, {}",
                                                           backwards ? "earlier" : "later", from));
            }
        } else if (name.is("dt") && cursor_.accept("[")) {
            do {
                preset_.studySteps.push_back(numbers_.stepSize(cursor_));
            } while (cursor_.accept(","));
            cursor_.expect("]");
            preset_.dt = preset_.studySteps.front();
        } else if (name.is("dt")) {
            preset_.dt = numbers_.stepSize(cursor_);
        } else {
            scope_.refuse(name.text, name.place,
                          "a parameter, a variable, until, method, compare or dt");
        }
    }

    Cursor cursor_;
    const Scope& scope_;
    const NumberReader& numbers_;
    const Model& model_;
    Preset preset_;
    std::set<std::pair<std::string, bool>> seen_;
};

}  // namespace

void applySetting(const Statement& statement, const Scope& scope, const NumberReader& numbers,
                  Model& model) {
    Cursor cursor = statement.body();
    const std::string& name = statement.name;
    refuseSolverSetting(name, statement.place, scope);
    if (name == "method") {
        model.method = readMethod(cursor);
    } else if (name == "compare") {
        model.comparison = readMethod(cursor);
    } else if (name == "dt") {
        model.dt = numbers.stepSize(cursor);
    } else if (name == "time scale") {
        model.logarithmicTime = readLogarithmic(cursor);
    } else if (name == "plot") {
        model.plotted = readCurves(cursor, scope);
    } else if (name == "nonnegative") {
        readNonnegative(cursor, scope, model);
    } else if (name == "axes") {
        model.axes = readAxes(cursor, scope);
    } else {
        std::string& prose = name == "title"   ? model.title
                             : name == "group" ? model.group
                             : name == "about" ? model.about
                                               : model.timeUnit;
        prose += (prose.empty() ? "" : " ") + cursor.take().text;
    }
    cursor.expectEnd();
}

void refuseSettingWithEquals(const Statement& statement, const Scope& scope) {
    const Cursor cursor = statement.body();
    const Token& word = cursor.peek();
    const bool undefined =
        word.isName() && !isBuiltInName(word.text) && scope.find(word.text) == nullptr;
    if (statement.kind == Statement::Kind::Value &&
        (undefined || word.kind == Token::Kind::Quoted) &&
        std::ranges::find(settingNames, statement.name) != settingNames.end()) {
        fail(cursor.previous().place,
             fmt::format("a setting is written with a colon, as in {}: {}", statement.name,
                         word.text),
             ":");
    }
}

Preset readPreset(const Statement& statement, const Scope& scope, const NumberReader& numbers,
                  const Model& model) {
    return PresetReader(statement, scope, numbers, model).run();
}

}  // namespace meander::language

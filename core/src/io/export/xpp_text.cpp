#include <fmt/format.h>

#include "io/export/listing.h"
#include "meander/csv.h"
#include "model/writing/prose.h"

namespace meander::exporting {
namespace {

// clang-format off
/// A comparison binds as tightly as a power there, so everything gets brackets.
Dialect xppDialect() {
    return {.patterns = {{Op::Power, "{3}^{4}"}, {Op::Log, "ln({0})"}, {Op::Floor, "flr({0})"}, {Op::Ceil, "(-flr(-{3}))"},
                         {Op::Step, "heav({0})"}, {Op::Mod, "({0} - {4}*flr({3}/{4}))"},
                         {Op::Asinh, "ln({3} + sqrt({3}^2 + 1))"}, {Op::Acosh, "ln({3} + sqrt({3}^2 - 1))"},
                         {Op::Atanh, "(ln((1 + {3})/(1 - {3}))/2)"}, {Op::Not, "not({0})"}, {Op::Less, "{3}<{4}"},
                         {Op::LessOrEqual, "{3}<={4}"}, {Op::Equal, "{3}=={4}"}, {Op::NotEqual, "not({3}=={4})"},
                         {Op::And, "{3}&{4}"}, {Op::Or, "{3}|{4}"}, {Op::Select, "(if({0})then({1})else({2}))"}},
            .call = "{0}({1})", .truth = "({})",
            .reserved = " t pi then else heav flr ran normal delay shift sum of not besselj bessely besseli poisson hom_bcs"
                        " del_shft ishift start end set mouse_x mouse_y mouse_vx mouse_vy nxxqq arret no_interp out_put"
                        " arg1 arg2 arg3 arg4 arg5 arg6 arg7 arg8 arg9 ",
            .ignoresCase = true, .longestName = 9};
}
// clang-format on

/// XPPAUT misreads some spaces.
std::string tight(std::string formula) {
    std::erase(formula, ' ');
    return formula;
}

std::string xppEvents(const Subject& subject, Listing& listing) {
    std::string fixed;
    std::string events;
    for (const Listing::Crossing& crossing : listing.crossings) {
        const EventRule& rule = *crossing.rule;
        if (!crossing.rising || crossing.atStart || rule.manner.inTurn || rule.manner.ifStillTrue ||
            subject.model().discrete) {
            subject.refuse(fmt::format(
                "the event on line {}, which is not a plain crossing of a level", rule.line));
        }
        std::string actions = rule.stops ? "arret=1" : "";
        for (const EventRule::Assignment& assignment : rule.assignments) {
            std::string value = tight(listing.value(assignment.value));
            if (rule.assignments.size() > 1) {
                // Variables are set in turn there, but a fixed quantity keeps its value from
                // before.
                const std::string name = listing.claim("jump");
                fixed += fmt::format("{}={}\n", name, std::exchange(value, name));
            }
            actions += fmt::format(
                "{}{}={}", actions.empty() ? "" : ";",
                (assignment.toParameter ? listing.parameters : listing.variables)[assignment.index]
                    .name,
                value);
        }
        events +=
            fmt::format("global 1 {} {{{}}}\n", tight(listing.value(*crossing.rising)), actions);
    }
    return fixed + events;
}

/// Its adaptive methods miss events, and cannot stay at a stop.
bool needsFineSteps(const Subject& subject) {
    return !subject.hasFixedSteps() && (subject.model().hasEvents || subject.stopsAtZero());
}

std::string_view xppMethod(const Subject& subject) {
    if (subject.model().discrete) {
        return "discrete";
    }
    switch (subject.options.method) {
    case Method::Euler:
        return "euler";
    case Method::Heun:
        return "modeuler";
    case Method::Rk4:
        return "rungekutta";
    default:
        return needsFineSteps(subject) ? "rungekutta" : "cvode";
    }
}

}  // namespace

std::string xppText(const Subject& subject) {
    const std::vector<double> ends = subject.ends();
    if (ends.size() > 1) {
        subject.refuse("its start values, which hold inside the span");
    }
    const Dialect dialect = xppDialect();
    Listing listing(subject, dialect);
    const Model& model = subject.model();
    const auto comment = [](std::string words) {
        std::ranges::replace(words, '\\', '/');  // A backslash would swallow the next line.
        return words.empty() ? "" : "# " + words + "\n";
    };
    std::string text = comment(oneLine(model.title, 200));
    for (const auto& [name, value, label] : listing.parameters) {
        text += fmt::format("{}par {}={}\n", comment(label), name, value);
    }
    for (const auto& [name, formula, label] : listing.formulas) {
        text += fmt::format("{}{}={}\n", comment(label), name, tight(formula));
    }
    for (std::size_t i = 0; i < listing.variables.size(); ++i) {
        const auto& [name, start, label] = listing.variables[i];
        text += fmt::format("{0}{1}{2}={3}\ninit {1}={4}\n", comment(label), name,
                            model.discrete ? "(t+1)" : "'", tight(listing.rates[i]), start);
    }
    const double from = subject.conditions->timeOfStart();
    const int stepsInRow = needsFineSteps(subject) ? 2000 : 1;
    const double total = subject.conditions->span.width();
    return fmt::format(
        "{}{}@ meth={},t0={},total={},dt={},nout={}\n@ "
        "toler={},atoler={},bound=1e300,maxstor={:.0f}\ndone\n",
        text, xppEvents(subject, listing), xppMethod(subject), exactText(from), exactText(total),
        exactText(std::copysign(subject.spacing() / stepsInRow, ends.at(0) - from)), stepsInRow,
        exactText(subject.relativeTolerance()), exactText(subject.absoluteTolerance()),
        total / subject.spacing() + 5000);
}

}  // namespace meander::exporting

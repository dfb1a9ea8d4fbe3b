#include <fmt/args.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "io/export/listing.h"
#include "meander/csv.h"
#include "model/writing/prose.h"
#include "numerics/mapped.h"

namespace meander::exporting {
namespace {

/// A language's dialect, and the parts of its script.
struct ScriptForm {
    Dialect dialect;
    std::string_view comment;
    std::string_view assignment;  ///< Of a parameter.
    std::string_view formula;     ///< Of {0} the name, {1} the formula and {2} the variables.
    std::string_view element;     ///< Of {0} a variable's name and {1} its number.
    std::string_view adaptive;    ///< Fills `states` for `times`.
    std::string_view stepping;    ///< The same, with {step} as the next state.
    std::string_view sorting;     ///< Puts the rows of two legs in order.
    std::string_view whole;
};

// clang-format off
ScriptForm pythonForm() {
    return {{{{Op::Power, "{3}**{4}"}, {Op::Step, "float({0} >= 0)"}, {Op::Asin, "np.arcsin({0})"},
              {Op::Acos, "np.arccos({0})"}, {Op::Atan, "np.arctan({0})"}, {Op::Asinh, "np.arcsinh({0})"},
              {Op::Acosh, "np.arccosh({0})"}, {Op::Atanh, "np.arctanh({0})"}, {Op::Atan2, "np.arctan2({0}, {1})"},
              {Op::Erf, "special.erf({0})"}, {Op::Erfc, "special.erfc({0})"}, {Op::LogGamma, "special.gammaln({0})"},
              {Op::Min, "min({0}, {1})"}, {Op::Max, "max({0}, {1})"}, {Op::Not, "not {3}"},
              {Op::Less, "{0} < {1}"}, {Op::LessOrEqual, "{0} <= {1}"}, {Op::Equal, "{0} == {1}"},
              {Op::NotEqual, "{0} != {1}"}, {Op::And, "{3} and {4}"}, {Op::Or, "{3} or {4}"},
              {Op::Select, "({1} if {0} else {2})"},
              {Op::Lookup, R"([{2}][np.searchsorted([{1}], {0}, "right")])"}},
             "np.{0}({1})", "float({})",
             " False None True and as assert async await break class continue def del elif else except finally for from"
             " global import in is lambda nonlocal not or pass raise return try while with yield float print zip sorted"
             " np special integrate t state model rates start rows row stop times states solution dt k_1 k_2 k_3 k_4 "},
            "#", "{} = {}", "    {0} = {1}", "    {0} = state[{2}]",
R"(    solution = integrate.solve_ivp(rates, (times[0], stop), start, method="{solver}", t_eval=times,
                                   rtol={rtol}, atol={atol}, max_step={longest})
    if not solution.success:
        raise SystemExit(solution.message)
    states = solution.y.T
)",
R"(    states = [start]
    for t, dt in zip(times, np.diff(times)):
        state = states[-1]
{stages}        states.append({step})
)",
            "rows = sorted({row[0]: row for row in rows}.values())\n",
R"({heading}import numpy as np
from scipy import integrate, special

{parameters}

def model(t, state):
{elements}{formulas}    return np.array([
        {rates},
    ]), [{columns}]


def rates(t, state):
    return model(t, state)[0]


start = np.array([{start}], dtype=float)
rows = []
for stop in [{ends}]:
    times = np.append(np.arange({from}, stop - 1e-6*np.copysign({spacing}, stop - {from}),
                                np.copysign({spacing}, stop - {from})), stop)
{solving}    rows += [[t] + model(t, state)[1] for t, state in zip(times, states)]
{sorting}
print("{header}")
for row in rows:
    print(",".join("%.15g" % value for value in row))
)"};
}

ScriptForm rForm() {
    return {{{{Op::Power, "{3}^{4}"}, {Op::Step, "as.numeric({0} >= 0)"}, {Op::Ceil, "ceiling({0})"},
              {Op::Erf, "(2*pnorm({3}*sqrt(2)) - 1)"}, {Op::Erfc, "(2*pnorm(-{3}*sqrt(2)))"},
              {Op::Mod, "({3} %% {4})"}, {Op::Not, "!{3}"}, {Op::Less, "{0} < {1}"}, {Op::LessOrEqual, "{0} <= {1}"},
              {Op::Equal, "{0} == {1}"}, {Op::NotEqual, "{0} != {1}"}, {Op::And, "{3} && {4}"}, {Op::Or, "{3} || {4}"},
              {Op::Select, "(if ({0}) {1} else {2})"},
              {Op::Lookup, "c({2})[findInterval({0}, c({1})) + 1]"}},
             "{0}({1})", "as.numeric({})",
             " else repeat while function for in next break TRUE FALSE NULL Inf NaN NA t state parms model rates start"
             " rows row stop times states dt k_1 k_2 k_3 k_4 "},
            "#", "{} <- {}", "  {0} <- {1}", "  {0} <- state[[{1}]]",
R"(  states <- ode(start, times, model, NULL, rtol = {rtol}, atol = {atol}, hmax = {longest},
                maxsteps = 1e6{solver})[, 1 + seq_along(start), drop = FALSE]
)",
R"(  states <- matrix(start, length(times), length(start), byrow = TRUE)
  for (row in seq_along(times[-1])) {{
    t <- times[row]
    dt <- times[row + 1] - t
    state <- states[row, ]
{stages}    states[row + 1, ] <- {step}
  }}
)",
            "rows <- unique(rows[order(rows[, 1]), ])\n",
R"({heading}library(deSolve)

{parameters}
model <- function(t, state, parms) {{
{elements}{formulas}  list(c(
    {rates}
  ), c({columns}))
}}
rates <- function(t, state) model(t, state, NULL)[[1]]

start <- c({start})
rows <- NULL
for (stop in c({ends})) {{
  dt <- {spacing}*sign(stop - {from})
  times <- c(seq({from}, stop - 1e-6*dt, by = dt), stop)
{solving}  rows <- rbind(rows, do.call(rbind, lapply(seq_along(times), function(row)
    c(times[row], model(times[row], states[row, ], NULL)[[2]]))))
}}
{sorting}
cat("{header}\n")
write.table(rows, sep = ",", row.names = FALSE, col.names = FALSE)
)"};
}

/// Only anonymous functions can stand in a script that both MATLAB and Octave run.
ScriptForm matlabForm() {
    return {{.patterns = {{Op::Power, "{3}^{4}"}, {Op::Step, "double({0} >= 0)"}, {Op::LogGamma, "gammaln({0})"},
                          {Op::Not, "~{3}"}, {Op::Less, "{0} < {1}"}, {Op::LessOrEqual, "{0} <= {1}"},
                          {Op::Equal, "{0} == {1}"}, {Op::NotEqual, "{0} ~= {1}"}, {Op::And, "{3} && {4}"},
                          {Op::Or, "{3} || {4}"}, {Op::Select, "pick([{5}, {4}], 1 + {3})"},
              {Op::Lookup, "sum([{2}].*((0:numel([{1}])) == sum([{1}] <= {3})))"}},
             .call = "{0}({1})", .truth = "double({})",
             .reserved = " break case catch classdef continue do else elseif end endif for function global otherwise parfor"
                         " persistent return spmd switch try until while double numel odeset ode45 ode15s unique fprintf"
                         " repmat size sum gammaln pick t state model outputs rates start rows row stop times states options dt"
                         " k_1 k_2 k_3 k_4 ",
             .definesFunctions = true},
            "%", "{} = {};", "{0} = @(t, {2}) {1};", "state({1})",
R"(  options = odeset('RelTol', {rtol}, 'AbsTol', {atol}, 'MaxStep', {longest}{slope});
{solver}
)",
R"(  states = start';
  for row = 1:numel(times) - 1
    t = times(row);
    dt = times(row + 1) - t;
    state = states(row, :)';
{stages}    states(row + 1, :) = {step};
  end
)",
            "rows = unique(rows, 'rows');\n",
R"({heading}{parameters}
pick = @(values, k) values(k);
{formulas}model = @(t, {variables}) [
  {rates}];
rates = @(t, state) model(t, {elements});
outputs = @(t, {variables}) [t, {columns}];

start = [{start}]';
rows = [];
for stop = [{ends}]
  dt = {spacing}*sign(stop - {from});
  times = [{from}:dt:stop - 1e-6*dt, stop];
{solving}  for row = 1:numel(times)
    state = states(row, :);
    rows(end + 1, :) = outputs(times(row), {elements});
  end
end
{sorting}
fprintf('%s\n', '{header}');
fprintf([repmat('%.15g,', 1, size(rows, 2) - 1), '%.15g\n'], rows');
)"};
}
// clang-format on

/// The stages of one step, and the state after it. All three languages write them alike.
std::pair<std::vector<std::string_view>, std::string_view> stepOf(const Subject& subject) {
    if (subject.model().discrete) {
        return {{}, "rates(t, state)"};
    }
    switch (subject.options.method) {
    case Method::Euler:
        return {{}, "state + dt*rates(t, state)"};
    case Method::Heun:
        return {{"rates(t, state)", "rates(t + dt, state + dt*k_1)"}, "state + dt*(k_1 + k_2)/2"};
    case Method::Rk4:
        return {{"rates(t, state)", "rates(t + dt/2, state + dt/2*k_1)",
                 "rates(t + dt/2, state + dt/2*k_2)", "rates(t + dt, state + dt*k_3)"},
                "state + dt*(k_1 + 2*k_2 + 2*k_3 + k_4)/6"};
    default:
        subject.refuse(fmt::format("the method {}", methodName(subject.options.method)));
    }
}

bool isStiff(const Subject& subject) {
    return subject.options.method == Method::Bdf ||
           streamSolution(*subject.system, *subject.conditions, {.mostSteps = 20'000},
                          [](auto&&...) {})
               .stiffFrom.has_value();
}

std::string_view solverOf(ExportFormat format, bool stiff, bool stopsAtZero) {
    switch (format) {
    case ExportFormat::Python:
        return stiff ? "LSODA" : "DOP853";
    case ExportFormat::R:
        return stopsAtZero ? ", method = \"ode45\"" : "";  // lsoda cannot stay at the stop.
    default:
        // Octave's ode15s takes at most 500 steps from one row to the next.
        return stiff ? "  early = times(1) + dt*logspace(-10, -0.01, 100);\n"
                       "  [~, states] = ode15s(rates, [times(1), early, times(2:end)], start, "
                       "options);\n"
                       "  states(2:101, :) = [];"
                     : "  [times, states] = ode45(rates, times, start, options);";
    }
}

std::string headerOf(const Model& model, bool doublesPrimes) {
    std::string header = model.timeName;
    for (const Variable& variable : model.variables) {
        header += variable.auxiliary ? "" : "," + variable.name;
    }
    for (const Quantity& quantity : model.quantities) {
        header += "," + quantity.name;
    }
    for (std::size_t at = 0; doublesPrimes && (at = header.find('\'', at)) != std::string::npos;
         at += 2) {
        header.insert(at, 1, '\'');
    }
    return header;
}

}  // namespace

std::string scriptText(const Subject& subject, ExportFormat format) {
    const Model& model = subject.model();
    if (model.hasEvents) {
        subject.refuse("its events; SBML and XPPAUT can hold those");
    }
    const bool matlab = format == ExportFormat::Matlab;
    const ScriptForm form = matlab                      ? matlabForm()
                            : format == ExportFormat::R ? rForm()
                                                        : pythonForm();
    const Listing listing(subject, form.dialect);
    const auto joined = [](const auto& parts, std::string_view separator = ", ") {
        return fmt::to_string(fmt::join(parts, separator));
    };
    const std::string variables = joined(mapped(listing.variables, &Listing::Definition::name));
    const auto lines = [&](const std::vector<Listing::Definition>& definitions,
                           std::string_view pattern) {
        std::string text;
        for (const auto& [name, formula, label] : definitions) {
            text += fmt::format(fmt::runtime(pattern), name, formula, variables) +
                    (label.empty() ? "" : fmt::format("  {} {}", form.comment, label)) + "\n";
        }
        return text;
    };
    std::vector<std::string> elements;
    elements.reserve(listing.variables.size());
    for (const Listing::Definition& variable : listing.variables) {
        elements.push_back(fmt::format(fmt::runtime(form.element), variable.name,
                                       elements.size() + 1, elements.size()));
    }

    fmt::dynamic_format_arg_store<fmt::format_context> parts;
    const auto add = [&](const char* name, const std::string& text) {
        parts.push_back(fmt::arg(name, text));
    };
    const bool stiff = !subject.hasFixedSteps() && isStiff(subject);
    const double from = subject.conditions->timeOfStart();
    add("from", fmt::format(fmt::runtime(from < 0 ? "({})" : "{}"), exactText(from)));
    add("rtol", exactText(subject.relativeTolerance()));
    add("atol", exactText(subject.absoluteTolerance()));
    // These solvers would step over a short pulse.
    add("longest", exactText(subject.conditions->span.width() / (model.timeDependent ? 5000 : 10)));
    add("solver", std::string(solverOf(format, stiff, subject.stopsAtZero())));
    add("slope", stiff ? ", ...\n                   'InitialSlope', rates(times(1), start)" : "");
    if (subject.hasFixedSteps()) {
        const auto [stages, step] = stepOf(subject);
        std::string text;
        for (std::size_t k = 0; k < stages.size(); ++k) {
            text +=
                std::string(format == ExportFormat::Python ? 8 : 4, ' ') +
                fmt::format(fmt::runtime(form.assignment), fmt::format("k_{}", k + 1), stages[k]) +
                "\n";
        }
        add("stages", text);
        add("step", std::string(step));
    }
    add("solving", fmt::vformat(subject.hasFixedSteps() ? form.stepping : form.adaptive, parts));
    add("heading",
        fmt::format("{0} {1}: written by Meander. It prints the solution as CSV.\n", form.comment,
                    model.title.empty() ? "A model" : "Model " + oneLine(model.title, 200)));
    add("parameters", lines(listing.parameters, form.assignment));
    add("formulas", lines(listing.formulas, form.formula));
    add("variables", variables);
    add("elements", matlab ? joined(elements) : joined(elements, "\n") + "\n");
    add("rates", joined(listing.rates, matlab                      ? ";\n  "
                                       : format == ExportFormat::R ? ",\n    "
                                                                   : ",\n        "));
    add("columns", joined(listing.columns));
    add("start", joined(mapped(listing.variables, &Listing::Definition::formula)));
    add("ends", joined(mapped(subject.ends(), exactText)));
    add("spacing", exactText(subject.spacing()));
    add("sorting", subject.ends().size() > 1 ? std::string(form.sorting) : "");
    add("header", headerOf(model, matlab));
    return fmt::vformat(form.whole, parts);
}

}  // namespace meander::exporting

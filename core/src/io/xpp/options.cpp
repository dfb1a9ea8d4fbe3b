#include "io/xpp/options.h"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/format.h>

#include "model/language/characters.h"

// XPPAUT knows an option by how its name begins, so `method` is `meth` and `xplot` is `xp`.
namespace meander::xpp {
namespace {

/// For the display, the storage, AUTO, and the inner workings of XPPAUT's own solvers.
constexpr std::string_view passedOver =
    "atol auto back band bell big bound but colormap delay dll_ ds dtmax dtmin dwcolor eps "
    "forecolor grads height jac_eps logfile lt maxstor mwcolor ncol newt_ njmp nmax nmesh norm "
    "nout nplot npr ntst output parm phi plotfmt poipln poisgn poivar ps_ quiet range runnow seed "
    "small smc theta tol tor_per umc vmaxpts width xhi xlo xnc yhi ylo ync";

struct IgnoredOption {
    std::string_view prefix;
    std::string_view instead;
};

/// These choose which part of a solution XPPAUT shows, or how many it runs.
constexpr auto ignored = std::to_array<IgnoredOption>({
    {"trans", "the solution is shown from its start"},
    {"poimap", "the whole solution is shown, and not a Poincaré section"},
    {"poistop", "the run does not stop at the section"},
    {"fold", "the variable is not wrapped round its period"},
    {"stoch", "there is one run, and no average"},
});

void readMethod(Options& options, const std::string& value, int line, Messages& messages) {
    const std::string word = language::lowerCase(value);
    const char letter = word.empty() ? ' ' : word.front();
    const auto isAmong = [&](std::string_view letters) {
        return letters.find(letter) != std::string_view::npos;
    };
    if (!isAmong("demragvbqsc582y")) {
        messages.notice(
            line, fmt::format("XPPAUT has no method {}, so that is passed over", cited(value)));
        return;
    }
    options.discrete = letter == 'd';
    options.method = letter == 'e'      ? Method::Euler
                     : letter == 'm'    ? Method::Heun
                     : isAmong("ra")    ? Method::Rk4
                     : isAmong("q58y")  ? Method::Rk45
                     : isAmong("gsc2b") ? Method::Bdf
                                        : Method::Auto;
    if (isAmong("abvy")) {
        messages.notice(line, fmt::format("the method {} has no counterpart, so {} stands in",
                                          cited(value), methodName(*options.method)));
    }
}

double readStep(const Item& item, int line, Messages& messages) {
    const double dt = valueOf(item, line, messages);
    if (dt == 0) {
        messages.refuse(line, "dt must not be 0");
    }
    return dt;
}

/// False if the option is not about the plot's axes.
bool readAxis(Options& options, const Item& item) {
    const std::string& name = item.name;
    if (name.size() < 2 || name.find_first_of("xyz") != 0) {
        return false;
    }
    const std::string_view rest = std::string_view(name).substr(1);
    if (rest.starts_with('p')) {
        options.curves[name.substr(0, beginsNumber(rest.substr(1)) ? 3 : 2)] = *item.value;
        return true;
    }
    const double limit = leadingNumber(*item.value).value;
    const bool isLimit = rest == "lo" || rest == "hi" || rest == "min" || rest == "max";
    if (isLimit && std::isfinite(limit)) {
        options.limits[name] = limit;
    }
    return isLimit;
}

void passOver(const Item& item, int line, Messages& messages) {
    const auto begins = [&](std::string_view prefix) { return item.name.starts_with(prefix); };
    const auto [value, length] = leadingNumber(*item.value);
    const bool off = length > 0 && value == 0;
    const auto option = std::ranges::find_if(ignored, begins, &IgnoredOption::prefix);
    if (option != ignored.end() || item.name == "range") {
        if (!off) {
            messages.notice(
                line, fmt::format("{} is passed over: {}", cited(item.name),
                                  option != ignored.end() ? option->instead : "there is one run"));
        }
    } else if (std::ranges::none_of(split(passedOver, " "), begins)) {
        messages.notice(line, fmt::format("{} is not known, and is passed over as in XPPAUT",
                                          cited(item.name)));
    }
}

}  // namespace

void Options::read(const Item& item, int line, Messages& messages) {
    const std::string& name = item.name;
    if (name.starts_with("total")) {
        total = valueOf(item, line, messages);
        if (*total <= 0) {
            total = *total < 0 ? std::optional(-*total) : std::nullopt;
            messages.notice(
                line, fmt::format("total is not above 0, so the span lasts {}", std::abs(end(0))));
        }
    } else if (name.starts_with("t0")) {
        startTime = valueOf(item, line, messages);
    } else if (name.starts_with("dt") && !name.starts_with("dtmin") && !name.starts_with("dtmax")) {
        dt = readStep(item, line, messages);
    } else if (name.starts_with("meth")) {
        readMethod(*this, *item.value, line, messages);
    } else if (name.starts_with("axes")) {
        solid = item.value->starts_with('3');
    } else if (!readAxis(*this, item)) {
        passOver(item, line, messages);
    }
}

double Options::end(double from) const {
    const double length = total.value_or(20);
    return from +
           (discrete ? std::max(std::floor(length + 0.1), 1.0) : (backwards() ? -length : length));
}

Options readOptions(const std::vector<Statement>& statements, Messages& messages) {
    Options options;
    int spanLine = 1;
    for (const Statement& statement : statements) {
        if (statement.kind == Statement::Kind::Option) {
            options.read({statement.name, statement.body}, statement.line, messages);
            spanLine = statement.name.starts_with("t0") ? statement.line : spanLine;
        }
    }
    // One x(t+1) makes every equation a difference equation, whatever the method.
    options.discrete |= std::ranges::any_of(statements, &Statement::nextTerm);
    const double start = options.start();
    if (options.discrete && (start != std::floor(start) || std::abs(start) >= 1e9)) {
        messages.refuse(spanLine, "t0 must be a whole number below 1e9 in a difference equation");
    }
    if (const double end = options.end(start); !std::isfinite(end) || end == start) {
        messages.refuse(spanLine, "t0 is too large for a span of this total");
    }
    return options;
}

}  // namespace meander::xpp

#include "flags/flags.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <CLI/CLI.hpp>

#include "meander/method.h"

namespace meander::flags {
namespace {

std::string helpRow(const std::string& term, const std::string& meaning) {
    constexpr std::size_t width = 28;
    const std::string gap = term.size() + 2 > width ? "\n" + std::string(width + 2, ' ') : "";
    return fmt::format("  {:<{}}{}\n", term + gap, width, meaning);
}

std::string helpOf(const CLI::App* app, const std::string& name, CLI::AppFormatMode /*mode*/) {
    std::string usage = name + " [OPTIONS]";
    std::string words;
    std::string options;
    for (const CLI::Option* option : app->get_options()) {
        const std::string& form = option->get_option_text();
        (option->get_positional() ? words : options) += helpRow(
            option->get_name(false, option->nonpositional()) + (form.empty() ? "" : " " + form),
            option->get_description());
        usage += option->get_positional() ? " [" + option->get_name() + "]" : "";
    }
    std::string verbs;
    for (const CLI::App* verb : app->get_subcommands({})) {
        verbs += helpRow(verb->get_name(), verb->get_description());
    }
    const auto section = [](const char* heading, const std::string& rows) {
        return rows.empty() ? "" : fmt::format("\n{}{}", heading, rows);
    };
    return fmt::format("{}\nUsage: {}{}\n", app->get_description(), usage,
                       verbs.empty() ? "" : " [VERB]") +
           section("Positionals:\n", words) + section("Options:\n", options) +
           section("Verbs:\n", verbs) + section("", app->get_footer());
}

/// "euler, heun and rk4".
std::string namesOfMethods(bool fixed) {
    std::vector<std::string_view> names;
    for (const Method method : allMethods()) {
        if (hasFixedStep(method) == fixed) {
            names.push_back(methodName(method));
        }
    }
    return fmt::format("{} and {}", fmt::join(names.begin(), names.end() - 1, ", "), names.back());
}

}  // namespace

void useOwnHelp(CLI::App& app) {
    app.formatter_fn(helpOf);
}

void addFlags(CLI::App& app, Flags& flags) {
    const auto repeatable = [&](const char* name, const char* form, const char* help,
                                std::vector<std::string>& values) {
        app.add_option(name, values, help)->allow_extra_args(false)->option_text(form);
    };
    const auto single = [&](const char* name, const char* form, const std::string& help,
                            std::optional<std::string>& value) {
        const auto keep = [&value](const std::string& given) { value = given; };
        app.add_option_function<std::string>(name, keep, help)->take_last()->option_text(form);
    };
    const std::string fixed = namesOfMethods(true);
    const std::string adaptive = namesOfMethods(false);
    app.add_option("MODEL", flags.model, "A built-in id or a model file");
    repeatable("--set", "NAME=VALUE", "A parameter or a start value; repeatable",
               flags.assignments);
    single("--preset", "NAME", "One of the model's presets; other flags override it", flags.preset);
    single("--until", "T", "The end of the span", flags.until);
    single("--method", "NAME", "One of " + adaptive + ", or of " + fixed, flags.method);
    single("--dt", "H", "The step of " + fixed, flags.dt);
    single("--rtol", "R", "The relative tolerance of " + adaptive, flags.rtol);
    single("--atol", "A", "The absolute tolerance of " + adaptive, flags.atol);
    repeatable("--range", "NAME=LO:HI", "A variable's region; repeatable", flags.ranges);
    single("--data", "FILE", "A table with the model's inputs, or observations", flags.data.file);
    repeatable("--column", "NAME=HEADER",
               "The table's column for a name; repeat it to pool replicates", flags.data.columns);
    single("--sheet", "NAME", "The sheet of a workbook, by name or number", flags.data.sheet);
    single("--time", "HEADER", "The table's column of times", flags.data.time);
    single("--group", "HEADER", "The table's column that tells its experiments apart",
           flags.data.group);
    single("--origin", "T", "The table's time or date at which the model starts",
           flags.data.origin);
    single("--decimal", "point|comma", "The table's decimal mark", flags.data.decimal);
    single("--dates", "day-first|month-first", "The order in the table's dates", flags.data.dates);
}

}  // namespace meander::flags

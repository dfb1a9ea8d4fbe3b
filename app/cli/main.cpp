#include <CLI/CLI.hpp>
#include <iostream>

#include "cli/terminal.h"
#include "cli/verb.h"
#include "flags/memory_cap.h"
#include "flags/spelling.h"

namespace meander::cli {
namespace {

void addOwnFlag(CLI::App& command, const Verb::Flag& flag, Arguments& arguments) {
    const auto keep = [&](const std::vector<std::string>& values) {
        arguments.own[flag.name] = values;
    };
    if (flag.form.empty()) {
        command.add_flag_callback(
            flag.name, [keep] { keep({}); }, flag.help);
        return;
    }
    CLI::Option& option =
        *command.add_option_function<std::vector<std::string>>(flag.name, keep, flag.help);
    option.allow_extra_args(false)->option_text(flag.form);
    if (option.get_positional()) {
        option.expected(1);
    }
}

void addVerb(CLI::App& app, const Verb& verb, Arguments& arguments) {
    CLI::App& command = *app.add_subcommand(verb.name, verb.summary);
    command.allow_extras();
    if (verb.takesModel) {
        flags::addFlags(command, arguments.shared);
    }
    for (const Verb::Flag& flag : verb.ownFlags) {
        addOwnFlag(command, flag, arguments);
    }
    if (verb.offersJson) {
        command.add_flag_callback(
            "--json", [&] { arguments.json = true; }, "Write JSON in place of a table");
    }
}

const Verb& verbNamed(const std::vector<Verb>& verbs, std::string_view word) {
    std::vector<std::string_view> names;
    for (const Verb& verb : verbs) {
        if (verb.name == word) {
            return verb;
        }
        names.emplace_back(verb.name);
    }
    flags::refuseUnknown("verb", word, names);
}

void refuseLeftovers(const CLI::App& command) {
    for (const std::string& word : command.remaining()) {
        if (word == "--") {
            continue;
        }
        std::vector<std::string> names;
        for (const CLI::Option* option : command.get_options()) {
            names.push_back(option->get_name());
        }
        const std::vector<std::string_view> candidates(names.begin(), names.end());
        throw InputError("'" + command.get_name() + "' does not take '" + word + "'." +
                         flags::didYouMean(word.substr(0, word.find('=')), candidates) +
                         " See 'meander-cli " + command.get_name() + " --help'.");
    }
}

ExitStatus run(int count, char** words) {
    const std::vector<Verb> verbs = allVerbs();
    Arguments arguments;
    CLI::App app("Solves and analyses differential equations.", "meander-cli");
    app.set_version_flag("--version", "meander-cli " MEANDER_VERSION);
    app.require_subcommand(0, 1);
    flags::useOwnHelp(app);
    app.footer(
        "A value may be a constant expression, such as 1/12.\n"
        "Exit status: 0 done, 1 the computation stopped short, 2 bad input.\n");
    for (const Verb& verb : verbs) {
        addVerb(app, verb, arguments);
    }
    if (count > 1 && words[1][0] != '-') {
        verbNamed(verbs, words[1]);
    }
    try {
        app.parse(count, words);
    } catch (const CLI::Success& success) {
        app.exit(success);
        return ExitStatus::Done;
    } catch (const CLI::ParseError& error) {
        throw InputError(error.what());
    }
    if (app.get_subcommands().empty()) {
        std::cerr << app.help();
        return ExitStatus::BadInput;
    }
    const CLI::App& command = *app.get_subcommands().front();
    refuseLeftovers(command);
    return verbNamed(verbs, command.get_name()).run(arguments);
}

ExitStatus runAndReport(int count, char** words) {
    try {
        const ExitStatus status = run(count, words);
        if (std::cout.flush()) {
            return status;
        }
        tell("Could not write to standard output, so the results are incomplete.");
    } catch (const InputError& error) {
        tell(error.what());
        return ExitStatus::BadInput;
    } catch (const std::bad_alloc&) {
        tell("There is not enough memory.");
    } catch (const std::exception& error) {
        tell(error.what());
    }
    return ExitStatus::StoppedShort;
}

}  // namespace
}  // namespace meander::cli

int main(int count, char** words) {
    meander::flags::adaptToMemoryCap();
    std::ios::sync_with_stdio(false);
    return static_cast<int>(meander::cli::runAndReport(count, words));
}

#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "flags/flags.h"

namespace meander::cli {

enum class ExitStatus { Done = 0, StoppedShort = 1, BadInput = 2 };

/// What was typed after the verb.
struct Arguments {
    flags::Flags shared;
    std::map<std::string, std::vector<std::string>> own;  ///< The verb's own flags, by name.
    bool json = false;

    [[nodiscard]] std::vector<std::string> values(const std::string& flag) const {
        const auto found = own.find(flag);
        return found == own.end() ? std::vector<std::string>() : found->second;
    }
    /// The last, if the flag was repeated.
    [[nodiscard]] std::optional<std::string> value(const std::string& flag) const {
        const std::vector<std::string> given = values(flag);
        return given.empty() ? std::nullopt : std::optional(given.back());
    }
};

/// A verb describes itself as data, so that only one file needs the flag parser.
struct Verb {
    struct Flag {
        std::string name;  ///< Without dashes, it is a word that follows MODEL.
        std::string form;  ///< Empty if it takes no value.
        std::string help;
    };

    std::string name;
    std::string summary;
    ExitStatus (*run)(const Arguments&) = nullptr;  ///< Throws InputError.
    std::vector<Flag> ownFlags;
    bool takesModel = true;
    bool offersJson = true;
};

[[nodiscard]] Verb listVerb();
[[nodiscard]] Verb describeVerb();
[[nodiscard]] Verb solveVerb();
[[nodiscard]] Verb nullclinesVerb();
[[nodiscard]] Verb cycleVerb();
[[nodiscard]] Verb accuracyVerb();
[[nodiscard]] Verb equilibriaVerb();
[[nodiscard]] Verb convergenceVerb();
[[nodiscard]] Verb reduceVerb();
[[nodiscard]] Verb sweepVerb();
[[nodiscard]] Verb fitVerb();
[[nodiscard]] Verb bifurcationVerb();
[[nodiscard]] Verb convertVerb();

/// In the order of --help.
inline std::vector<Verb> allVerbs() {
    return {listVerb(),       describeVerb(), solveVerb(),       nullclinesVerb(),
            equilibriaVerb(), cycleVerb(),    convergenceVerb(), accuracyVerb(),
            reduceVerb(),     sweepVerb(),    bifurcationVerb(), fitVerb(),
            convertVerb()};
}

}  // namespace meander::cli

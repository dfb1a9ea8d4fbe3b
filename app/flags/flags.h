#pragma once

#include <optional>
#include <string>
#include <vector>

namespace CLI {
class App;
}

namespace meander::flags {

/// MODEL and the flags that both programs share, as they were typed.
struct Flags {
    std::string model;                     ///< A built-in id or a file; empty if none was given.
    std::vector<std::string> assignments;  ///< NAME=VALUE
    std::vector<std::string> ranges;       ///< NAME=LO:HI
    std::optional<std::string> preset;
    std::optional<std::string> until;
    std::optional<std::string> method;
    std::optional<std::string> dt;
    std::optional<std::string> rtol;
    std::optional<std::string> atol;
};

/// Has `app`, and the verbs that are added to it later, write their help in a form that is the same
/// with every version of CLI11. The manual pages are made from it.
void useOwnHelp(CLI::App& app);

/// Makes `app` fill `flags` when it parses. MODEL is optional.
void addFlags(CLI::App& app, Flags& flags);

}  // namespace meander::flags

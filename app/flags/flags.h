#pragma once

#include <optional>
#include <string>
#include <vector>

namespace CLI {
class App;
}

namespace meander::flags {

/// A table, and how to read it.
struct DataFlags {
    std::optional<std::string> file;
    std::vector<std::string> columns;  ///< NAME=HEADER
    std::optional<std::string> sheet;
    std::optional<std::string> time;
    std::optional<std::string> group;
    std::optional<std::string> origin;
    std::optional<std::string> decimal;
    std::optional<std::string> dates;
    bool wide = false;  ///< With no `group`, replicate columns are the groups.
};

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
    DataFlags data;
};

/// Has `app`, and the verbs that are added to it later, write their help in a form that is the same
/// with every version of CLI11. The manual pages are made from it.
void useOwnHelp(CLI::App& app);

/// Makes `app` fill `flags` when it parses. MODEL is optional.
void addFlags(CLI::App& app, Flags& flags);

}  // namespace meander::flags

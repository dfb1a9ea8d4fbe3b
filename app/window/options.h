#pragma once

#include <optional>
#include <string>
#include <variant>

#include "flags/flags.h"

namespace meander::window {

/// The command line of `meander`, as it was typed.
struct Options {
    flags::Flags shared;
    std::optional<std::string> view;
    std::optional<std::string> exportPath;
    std::optional<std::string> compare;
    std::optional<std::string> axes;
    std::optional<std::string> size;
    std::optional<int> dotsPerInch;
    std::optional<std::string> appearance;
    bool fromDesktop = false;  ///< Nobody sees standard error.
};

/// Or the exit status, where it has printed help or what is wrong.
[[nodiscard]] std::variant<Options, int> readOptions(int argc, char** argv);

}  // namespace meander::window

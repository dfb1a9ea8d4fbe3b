#pragma once

#include <map>
#include <string>
#include <vector>

#include "io/xpp/options.h"
#include "io/xpp/translator.h"

namespace meander::xpp {

/// The file's `global` lines, in the terms of the model text.
struct Events {
    /// A `when` line or a comment. There is none for an event that acts only at the start, or
    /// that was joined to an earlier one with the same condition.
    std::map<const Statement*, std::string> lines;
    /// Time and each variable at the start, after the events that act there.
    Replacements starts;
};

/// Throws InputError.
[[nodiscard]] Events translateEvents(const std::vector<Statement>& statements,
                                     const Options& options, const Symbols& symbols, Survey& survey,
                                     Translator& translator, Messages& messages);

}  // namespace meander::xpp

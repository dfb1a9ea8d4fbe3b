#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/xpp/messages.h"

namespace meander::xpp {

/// A line with its continuations. Both parts are stripped, and every kind of space is a plain one.
struct Line {
    int number = 1;
    std::string code;
    std::string comment;
    /// It comes from `x[1..n](0)=`, the one place where XPPAUT works out a formula for a start.
    bool startsArray = false;
};

/// The lines before `done`. Throws InputError.
[[nodiscard]] std::vector<Line> readLines(std::string_view bytes, Messages& messages);

/// The keyword of a line such as `par a=1`, in lower case; empty for any other kind of line.
[[nodiscard]] std::string keywordOf(std::string_view code);

}  // namespace meander::xpp

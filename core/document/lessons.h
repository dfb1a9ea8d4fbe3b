#pragma once

#include <string_view>
#include <vector>

#include "meander/model.h"

namespace meander::inline document {

/// What a built-in model opens with, beyond its text, so that its whole lesson is in sight.
struct Lesson {
    std::string_view panel = "error";  ///< In front among the error, diagram, sweep and table.
    std::vector<Assignments> furtherStarts;
    bool showsData = false;
};

[[nodiscard]] Lesson lessonOf(std::string_view id);

}  // namespace meander::inline document

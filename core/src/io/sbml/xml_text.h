#pragma once

#include <string>
#include <string_view>

#include "io/sbml/remarks.h"

namespace meander::sbml {

constexpr std::size_t maximumFileBytes = 50'000'000;
/// Of the annotation that makes a function a random draw.
constexpr std::string_view drawNamespace = "http://sbml.org/annotations/distribution";

/// A file's bytes as UTF-8 that is safe to hand to libSBML, with the same line numbers and with
/// its annotations and most notes emptied, but for the mark of a random draw. Refuses a document
/// type, which alone can declare entities or name another file, and whatever would take libSBML's
/// recursion too deep or be misread by it.
[[nodiscard]] std::string guardedXml(std::string_view bytes, const Remarks& remarks);

}  // namespace meander::sbml

#pragma once

#include <memory>
#include <string>

#include "io/sbml/remarks.h"

class SBase;
class SBMLDocument;

// libSBML's classes are in the global namespace, and so are written ::Model and so on.
namespace meander::sbml {

/// Holds a model. Refuses what libSBML finds wrong, Level 1, and the packages that change what a
/// model means. libSBML's validators are not run, since they open the files that a model names.
[[nodiscard]] std::shared_ptr<const ::SBMLDocument> parseDocument(const std::string& xml,
                                                                  Remarks& remarks);

/// The text of an element's notes, without the markup.
[[nodiscard]] std::string notesOf(const ::SBase& element);

}  // namespace meander::sbml

#pragma once

#include <optional>
#include <set>
#include <span>

#include "model/language/lexer.h"
#include "model/language/report.h"

namespace meander::language {

/// Lines of LaTeX, R, Python or Berkeley Madonna as lines of model text, whose tokens keep their
/// places. Nothing if the text shows no sign of being one of those. Each guess gets a notice.
[[nodiscard]] std::optional<std::vector<Line>> translatePasted(std::vector<Line> lines,
                                                               Report& report);

// Each is false, and leaves the lines alone, if they are not in its language.
bool translateLatex(std::vector<Line>& lines);
bool translateMadonna(std::vector<Line>& lines, Report& report);
bool translateProgram(std::vector<Line>& lines, Report& report);

using Tokens = std::span<const Token>;
using NameSet = std::set<std::string, std::less<>>;

/// Model text in which each `?` stands for the next of the parts. The rest takes the place of `at`.
[[nodiscard]] Line composed(const Token& at, std::string_view pattern,
                            std::initializer_list<Tokens> parts = {});

/// The pieces between the separators that stand outside all brackets.
[[nodiscard]] std::vector<Tokens> splitOutside(Tokens tokens, std::string_view separator);

/// Takes the comment off a line, for `Line::insert` to put back.
Line takeComment(Line& line);

/// Joins each line that cannot stand alone to the one before.
void joinContinuedLines(std::vector<Line>& lines);

/// The names that begin a statement with `=`.
[[nodiscard]] NameSet definedNames(const std::vector<Line>& lines);

}  // namespace meander::language

#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "meander/model.h"

namespace meander {

/// A stretch of one line. Lines and columns count from 1, in Unicode code points.
struct TextPlace {
    int line = 1;
    int column = 1;
    int length = 1;

    bool operator==(const TextPlace&) const = default;
};

struct Diagnostic {
    enum class Severity { Error, Notice };

    Severity severity = Severity::Error;
    TextPlace place;
    std::string message;      ///< What is wrong and, where there is one, the likely fix.
    std::string unknownName;  ///< Set if defining this name as a parameter would cure it.
    std::string replacement;  ///< Set if writing this over `place` is the likely fix.
};

struct ParsedModel {
    std::optional<Model> model;           ///< Present unless some diagnostic is an error.
    std::vector<Diagnostic> diagnostics;  ///< In the order of the text.
};

/// Reads model text in UTF-8, and reports every mistake in it.
[[nodiscard]] ParsedModel parseModel(std::string_view text);

/// `file:line:column: message`, then the line of `text`, then a caret under the place.
[[nodiscard]] std::string formatDiagnostic(const Diagnostic& diagnostic, std::string_view text,
                                           std::string_view fileName);

/// A model file's text as UTF-8 with \n line ends, however it was saved. Throws InputError.
[[nodiscard]] std::string readModelFile(const std::filesystem::path& file);

/// The finite value of a constant expression such as "1/12" or "2 pi". Throws InputError.
[[nodiscard]] double evaluateConstant(std::string_view expression);

struct Highlight {
    enum class Kind { Keyword, Name, BuiltIn, Number, Prose, Comment };

    Kind kind = Kind::Name;
    TextPlace place;
};

/// The parts of one line that an editor colours, whether or not the line is correct.
[[nodiscard]] std::vector<Highlight> highlightLine(std::string_view line);

}  // namespace meander

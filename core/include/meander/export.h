#pragma once

#include <span>
#include <string>
#include <string_view>

#include "meander/solve.h"

namespace meander {

/// Later releases may add formats.
enum class ExportFormat { Latex, Python, R, Matlab, Sbml, Xpp };

struct ExportTarget {
    ExportFormat format = ExportFormat::Latex;
    std::string_view name;    ///< "python"
    std::string_view title;   ///< "Python"
    std::string_view suffix;  ///< "py"
};

[[nodiscard]] std::span<const ExportTarget> exportTargets();

/// The model with these numbers, for another program. A script prints the columns of
/// writeSolutionCsv, at the spacing `options.every` or else in 200 stretches.
/// Throws InputError, naming whatever the format cannot hold.
[[nodiscard]] std::string exportModel(const System& system, const Conditions& conditions,
                                      const SolveOptions& options, ExportFormat format);

}  // namespace meander

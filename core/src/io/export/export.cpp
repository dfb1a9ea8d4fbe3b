#include "meander/export.h"

#include <fmt/format.h>

#include "io/export/listing.h"
#include "model/features/features.h"

namespace meander {
namespace exporting {

std::vector<double> Subject::ends() const {
    std::vector<double> found{conditions->span.low, conditions->span.high};
    std::erase(found, conditions->timeOfStart());
    return found;
}

bool Subject::hasFixedSteps() const {
    return model().discrete || hasFixedStep(options.method);
}

bool Subject::stopsAtZero() const {
    return std::ranges::count(featuresOf(model(), *conditions), Feature::StoppingAtZero) > 0;
}

double Subject::spacing() const {
    const double usual = conditions->span.width() / 200;
    return model().discrete  ? 1
           : hasFixedSteps() ? options.dt.value_or(model().dt.value_or(usual))
                             : options.every.value_or(usual);
}

double Subject::relativeTolerance() const {
    return options.relativeTolerance.value_or(1e-10);
}

double Subject::absoluteTolerance() const {
    double least = 1;
    for (const double value : conditions->start) {
        least = value == 0 ? least : std::min(least, std::abs(value));
    }
    return options.absoluteTolerance.value_or(std::pow(10.0, std::floor(std::log10(least)) - 13));
}

void Subject::refuse(std::string_view what) const {
    throw InputError(
        fmt::format("This model cannot be written for {}, because of {}.", target, what));
}

}  // namespace exporting

std::span<const ExportTarget> exportTargets() {
    using enum ExportFormat;
    static constexpr auto targets = std::to_array<ExportTarget>({{Latex, "latex", "LaTeX", "tex"},
                                                                 {Python, "python", "Python", "py"},
                                                                 {R, "r", "R", "R"},
                                                                 {Matlab, "matlab", "MATLAB", "m"},
                                                                 {Sbml, "sbml", "SBML", "xml"},
                                                                 {Xpp, "xpp", "XPPAUT", "ode"}});
    return targets;
}

std::string exportModel(const System& system, const Conditions& conditions,
                        const SolveOptions& options, ExportFormat format) {
    checkSolveOptions(system, conditions, options);
    const exporting::Subject subject{
        &system, &conditions, options,
        std::ranges::find(exportTargets(), format, &ExportTarget::format)->title};
    switch (format) {
    case ExportFormat::Latex:
        return latexText(subject);
    case ExportFormat::Sbml:
        return sbmlText(subject);
    case ExportFormat::Xpp:
        return xppText(subject);
    default:
        return scriptText(subject, format);
    }
}

}  // namespace meander

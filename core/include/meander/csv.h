#pragma once

#include <array>
#include <iosfwd>
#include <span>
#include <string>
#include <string_view>

#include "meander/convergence.h"
#include "meander/fit.h"
#include "meander/phase_plane.h"
#include "meander/solve.h"

namespace meander {

/// The shortest text that reads back as exactly this number, in any locale.
[[nodiscard]] std::string exactText(double value);

/// Writes CSV cell by cell. Text is quoted as needed, and never left for a spreadsheet to take as a
/// formula. A number that is not finite is an empty cell.
class CsvWriter {
public:
    explicit CsvWriter(std::ostream& out) : out_(&out) {}

    CsvWriter& text(std::string_view cell);
    CsvWriter& number(double cell);
    void endRow();

private:
    std::ostream* out_;
    std::string row_;
    bool rowStarted_ = false;
};

/// Solves and writes every row as it is made: time, then `columns`, which may name variables,
/// quantities and parameters. With no columns: the variables, then the quantities.
/// Throws InputError, before it writes anything, for an unknown name or unusable options.
RunSummary writeSolutionCsv(std::ostream& out, const System& system, const Conditions& conditions,
                            const SolveOptions& options = {},
                            std::span<const std::string> columns = {},
                            const Supervision& supervision = {});

/// A row for each point: the nullcline's variable, the branch's number, and the two coordinates.
void writeNullclinesCsv(std::ostream& out, const Model& model,
                        const std::array<Nullcline, 2>& nullclines);

/// A row for each run.
void writeConvergenceCsv(std::ostream& out, const ConvergenceStudy& study);

/// A row for each estimate and each derived quantity. The ends of a profile's interval follow, if
/// there are profiles.
void writeEstimatesCsv(std::ostream& out, const Fit& fit);

/// A row for each point of each profile.
void writeProfilesCsv(std::ostream& out, const Fit& fit);

/// A row for each time of each series: where its true curve lies, and where new observations will.
void writeBandsCsv(std::ostream& out, const Model& model, const Observations& observations,
                   const Fit& fit);

}  // namespace meander

#include "panels/csv_sources.h"

#include <limits>

#include "meander/csv.h"
#include "panels/captions.h"

namespace meander::ui {
namespace {

constexpr double blank = std::numeric_limits<double>::quiet_NaN();

/// Rows of the curve's name, time, and the named columns; a name that a trace lacks stays empty.
/// Returns the outcome of the first trace, which is the main one.
Outcome writeTraces(CsvWriter& csv, const NamedTraces& traces,
                    const std::vector<std::string>& columns, const Supervision& supervision) {
    std::optional<Outcome> first;
    for (const auto& [name, trace] : traces) {
        // A pin may be of an older text, which has its columns in another order.
        std::vector<std::pair<std::optional<std::size_t>, std::optional<std::size_t>>> places;
        places.reserve(columns.size());
        for (const std::string& column : columns) {
            const Model& model = trace.problem.model();
            places.emplace_back(model.variableIndex(column), model.quantityIndex(column));
        }
        const auto writeRow = [&, &name = name](double time, std::span<const double> variables,
                                                std::span<const double> quantities) {
            csv.text(name).number(time);
            for (const auto& [variable, quantity] : places) {
                csv.number(variable ? variables[*variable]
                                    : (quantity ? quantities[*quantity] : blank));
            }
            csv.endRow();
        };
        const RunSummary summary = streamSolution(trace.problem.system, trace.problem.conditions,
                                                  trace.options, writeRow, supervision);
        first = first.value_or(summary.outcome);
    }
    return first.value_or(Outcome{});
}

void writeHeader(CsvWriter& csv, const Model& model, const std::vector<std::string>& columns) {
    csv.text("curve").text(model.timeName);
    for (const std::string& column : columns) {
        csv.text(column);
    }
    csv.endRow();
}

void writeExactSolution(CsvWriter& csv, const Run& run, std::size_t columns) {
    for (std::size_t row = 0; row < run.exactTimes.size(); ++row) {
        csv.text("exact").number(run.exactTimes[row]);
        for (std::size_t i = 0; i < columns; ++i) {
            csv.number(i < run.exact.size() && !run.exact[i].empty() ? run.exact[i][row] : blank);
        }
        csv.endRow();
    }
}

void writePicture(CsvWriter& csv, const PlaneRequest& request, const PlanePicture& picture) {
    const Model& model = request.problem.model();
    const double time = model.timeDependent ? *request.plane.time : blank;
    const auto writeRow = [&](const std::string& name, Point at, Point rate) {
        csv.text(name).number(time).number(at.x).number(at.y).number(rate.x).number(rate.y);
        csv.endRow();
    };
    for (const Nullcline& nullcline : picture.nullclines) {
        for (std::size_t i = 0; i < nullcline.branches.size(); ++i) {
            const std::string name =
                model.variables[nullcline.variable].name + " nullcline " + std::to_string(i + 1);
            for (const Point& point : nullcline.branches[i]) {
                writeRow(name, point, {blank, blank});
            }
        }
    }
    for (const FieldVector& vector : picture.field) {
        writeRow("field", vector.at, vector.rate);
    }
}

}  // namespace

CsvSource allCurvesCsv(const QString& title, const System& system, const NamedTraces& traces,
                       bool withExact) {
    const auto write = [system, traces, withExact](std::ostream& out,
                                                   const Supervision& supervision) {
        const Model& model = system.model();
        std::vector<std::string> columns;
        columns.reserve(model.variables.size() + model.quantities.size());
        for (const Variable& variable : model.variables) {
            columns.push_back(variable.name);
        }
        for (const Quantity& quantity : model.quantities) {
            columns.push_back(quantity.name);
        }
        CsvWriter csv(out);
        writeHeader(csv, model, columns);
        Outcome outcome = writeTraces(csv, traces, columns, supervision);
        if (withExact && !traces.empty()) {
            writeExactSolution(csv, *traces.front().second.run, columns.size());
        }
        return outcome;
    };
    return {title, write};
}

CsvSource phasePlaneCsv(const QString& title, const TraceScene& scene, const PlaneRequest& plane) {
    const auto write = [plane, traces = scene.namedTraces()](std::ostream& out,
                                                             const Supervision& supervision) {
        const Model& model = plane.problem.model();
        const auto [across, up] = plane.plane.variables;
        const std::vector columns{model.variables[across].name, model.variables[up].name,
                                  rateCaption(model, across).toStdString(),
                                  rateCaption(model, up).toStdString()};
        CsvWriter csv(out);
        writeHeader(csv, model, columns);
        Outcome outcome = writeTraces(csv, traces, columns, supervision);
        writePicture(csv, plane, plane.compute(supervision));
        return outcome;
    };
    return {title, write};
}

CsvSource rateCurveCsv(const QString& title, const RateRequest& rate) {
    const auto write = [rate](std::ostream& out, const Supervision& supervision) {
        const Model& model = rate.problem.model();
        CsvWriter csv(out);
        csv.text(model.variables.front().name).text(rateCaption(model, 0).toStdString()).endRow();
        for (const Polyline& piece : rate.compute(supervision)) {
            for (const Point& point : piece) {
                csv.number(point.x).number(point.y).endRow();
            }
        }
        return Outcome{};
    };
    return {title, write};
}

CsvSource estimatesCsv(const QString& title, const Fit& fit) {
    return {title, [fit](std::ostream& out, const Supervision&) {
                writeEstimatesCsv(out, fit);
                return Outcome();
            }};
}

}  // namespace meander::ui

#include "meander/csv.h"
#include "meander/equilibria.h"

namespace meander {

void writeEquilibriaCsv(std::ostream& out, const Model& model, const EquilibriumSet& found) {
    std::size_t eigenvalues = 0;
    for (const Equilibrium& equilibrium : found.equilibria) {
        eigenvalues = std::max(eigenvalues, equilibrium.eigenpairs.size());
    }
    CsvWriter csv(out);
    for (const Variable& variable : model.variables) {
        csv.text(variable.name);
    }
    csv.text("type").text("stability");
    for (std::size_t k = 1; k <= eigenvalues; ++k) {
        const std::string name = "eigenvalue " + std::to_string(k);
        csv.text(name + " real").text(name + " imaginary");
    }
    csv.endRow();

    const auto writeRow = [&](std::span<const double> state, std::string_view type,
                              Stability stability, std::span<const Eigenpair> pairs) {
        for (const double value : state) {
            csv.number(value);
        }
        csv.text(type).text(stabilityName(stability));
        for (const Eigenpair& pair : pairs) {
            csv.number(pair.value.real()).number(pair.value.imag());
        }
        for (std::size_t k = pairs.size(); k < eigenvalues; ++k) {
            csv.text("").text("");
        }
        csv.endRow();
    };
    for (const Equilibrium& point : found.equilibria) {
        writeRow(point.state, typeName(point.type), point.stability, point.eigenpairs);
    }
    int number = 0;
    for (const EquilibriumCurve& curve : found.curves) {
        const std::string name = "curve " + std::to_string(++number);
        for (std::size_t k = 0; k < curve.states.size(); ++k) {
            writeRow(curve.states[k], name, curve.stabilities[k], {});
        }
    }
}

}  // namespace meander

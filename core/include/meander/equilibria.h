#pragma once

#include <complex>
#include <iosfwd>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "meander/outcome.h"
#include "meander/stability.h"
#include "meander/system.h"

namespace meander {

/// Unknown is for a model too large for its eigenvalues to be computed.
enum class EquilibriumType { Node, Spiral, Saddle, Centre, Degenerate, Unknown };

/// "spiral".
[[nodiscard]] std::string_view typeName(EquilibriumType type);

struct Eigenpair {
    std::complex<double> value;
    std::vector<std::complex<double>> vector;  ///< An entry for each variable.
};

/// For a difference equation, a fixed point.
struct Equilibrium {
    std::vector<double> state;
    std::vector<std::vector<double>> jacobian;  ///< [rate][variable], from exact derivatives.
    /// The least stable first. Those that only reflect a conserved total are left out.
    std::vector<Eigenpair> eigenpairs;
    EquilibriumType type = EquilibriumType::Node;
    Stability stability = Stability::Undecided;
    /// What solutions do near it: "Nearby solutions spiral in, one turn every 9.5 months."
    std::string explanation;
};

struct EquilibriumCurve {
    std::vector<std::vector<double>> states;  ///< In order along the curve.
    std::vector<Stability> stabilities;       ///< Across the curve, at each state.
};

/// A weighted sum of the variables that the equations keep constant.
struct ConservedTotal {
    std::vector<double> weights;
    double value = 0;     ///< At the start values.
    std::string formula;  ///< "S + I".
};

struct EquilibriumSet {
    std::vector<Equilibrium> equilibria;  ///< The isolated ones, in the order of their states.
    std::vector<EquilibriumCurve> curves;
    bool continuum = false;              ///< There is also a curve or a surface of equilibria.
    bool complete = false;               ///< It is proved that the region holds no others.
    std::vector<ConservedTotal> totals;  ///< The search keeps to these.
    std::string remark;                  ///< Why there is no proof, and what was ignored.
    Outcome outcome;
};

/// Finds the equilibria in a closed region, which has a range for each variable.
/// Throws InputError, also for a model whose rates depend on time.
[[nodiscard]] EquilibriumSet findEquilibria(const System& system, const Conditions& conditions,
                                            std::span<const Range> region,
                                            const Supervision& supervision = {});

/// Where a model lives: what a search across all sizes found, whatever regions the model has.
struct EquilibriumSurvey {
    /// Vast, but from zero for a variable that stays at or above it, and a few turns for an angle.
    std::vector<Range> bounds;
    std::vector<std::vector<double>> states;    ///< The isolated equilibria found within them.
    std::vector<std::vector<double>> negative;  ///< Those met below their zeros.
    bool complete = false;                      ///< It is proved that the bounds hold no others.
    std::vector<Range> region;  ///< Holds zero, the trajectory and the states, with room to spare.
};

/// Throws InputError, as findEquilibria does. If cancelled, it has what was found so far.
[[nodiscard]] EquilibriumSurvey surveyEquilibria(const System& system, const Conditions& conditions,
                                                 const Supervision& supervision = {});

/// As findEquilibria, but it also starts from the survey's states.
[[nodiscard]] EquilibriumSet findSurveyedEquilibria(const System& system,
                                                    const Conditions& conditions,
                                                    std::span<const Range> region,
                                                    const EquilibriumSurvey& survey,
                                                    const Supervision& supervision = {});

/// A row for each equilibrium, and for each point of a curve.
void writeEquilibriaCsv(std::ostream& out, const Model& model, const EquilibriumSet& found);

}  // namespace meander

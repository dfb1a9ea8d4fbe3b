#pragma once

#include <iosfwd>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "meander/phase_plane.h"
#include "meander/stability.h"

namespace meander {

/// A parameter, and the closed range over which it is followed.
struct ParameterRange {
    std::string name;
    Range range;
    bool logarithmic = false;  ///< Detail is spread evenly over its decades.

    bool operator==(const ParameterRange&) const = default;
};

/// Where the behaviour changes, or where a branch could be followed no further.
struct SpecialPoint {
    /// Later releases may add types.
    enum class Type {
        Fold,
        Branch,
        Hopf,
        Flip,   ///< Of a map's fixed point.
        Torus,  ///< A complex pair of multipliers crosses the unit circle.
        CycleFold,
        PeriodDoubling,  ///< Of a cycle.
        InfinitePeriod,
        Stop,
        Cusp,
        BogdanovTakens,
    };
    enum class Criticality { Unknown, Supercritical, Subcritical, Degenerate };

    Type type = Type::Fold;
    double value = 0;           ///< Of the parameter.
    std::vector<double> state;  ///< For a cycle, each variable's greatest value.
    Criticality criticality = Criticality::Unknown;  ///< Of a Hopf point.
    std::optional<double> period;
    std::optional<double> secondValue;  ///< In a diagram of two parameters.
    std::string explanation;            ///< One plain sentence.
};

/// "fold", "cycle-fold".
[[nodiscard]] std::string_view typeName(SpecialPoint::Type type);
/// "supercritical".
[[nodiscard]] std::string_view criticalityName(SpecialPoint::Criticality criticality);

/// Equilibria, or a map's fixed points, in order along a curve. Special points are among them.
struct EquilibriumBranch {
    std::vector<double> values;
    std::vector<std::vector<double>> variables;  ///< [variable][point]
    std::vector<Stability> stabilities;          ///< [point], of the stretch to the next point.
};

struct CycleBranch {
    std::vector<double> values;
    std::vector<double> periods;
    std::vector<std::vector<double>> least;  ///< [variable][point]
    std::vector<std::vector<double>> greatest;
    std::vector<Stability> stabilities;  ///< [point], of the stretch to the next point.
};

struct BifurcationDiagram {
    std::vector<EquilibriumBranch> branches;
    std::vector<CycleBranch> cycles;
    std::vector<SpecialPoint> points;  ///< In order of value.
    std::string remark;                ///< What a reader must know; usually empty.
    Outcome outcome;
    std::vector<Range> bounds;  ///< No branch of equilibria was followed beyond these.
    /// Within those: it holds all but the ends of branches that run off to infinity.
    std::vector<Range> region;
};

// Each takes a region with a range for each variable, and throws InputError, also for a model whose
// rates depend on time. Conserved totals keep the values that they have at the start.

/// The branches of equilibria in the closed region, each once, with no cycles yet.
[[nodiscard]] BifurcationDiagram followEquilibria(const System& system,
                                                  const Conditions& conditions,
                                                  const ParameterRange& parameter,
                                                  std::span<const Range> region,
                                                  const Supervision& supervision = {});

/// The same wherever the model lives, as surveyEquilibria finds it, and wherever its branches go.
/// `given` has an entry for each variable, which confines it if it is set.
[[nodiscard]] BifurcationDiagram followAllEquilibria(const System& system,
                                                     const Conditions& conditions,
                                                     const ParameterRange& parameter,
                                                     std::span<const std::optional<Range>> given,
                                                     const Supervision& supervision = {});

/// The diagram, with the cycles that are born at its Hopf points and their special points added.
[[nodiscard]] BifurcationDiagram followCycles(const System& system, const Conditions& conditions,
                                              const ParameterRange& parameter,
                                              std::span<const Range> region,
                                              BifurcationDiagram diagram,
                                              const Supervision& supervision = {});

/// For a differential equation of one variable, the parameter's values at which an unstable
/// equilibrium of the diagram passes the start. On either side of one, that start ends elsewhere.
[[nodiscard]] std::vector<double> findTippingValues(const System& system,
                                                    const Conditions& conditions,
                                                    const ParameterRange& parameter,
                                                    const BifurcationDiagram& diagram);

/// For a difference equation: the values that one variable keeps visiting, as (parameter, value).
[[nodiscard]] std::vector<Point> orbitDiagram(const System& system, const Conditions& conditions,
                                              const ParameterRange& parameter, std::size_t variable,
                                              std::size_t columns = 600,
                                              const Supervision& supervision = {});

/// The plane of two parameters, parted by the curves on which equilibria change.
struct ParameterPlane {
    struct Curve {
        SpecialPoint::Type type = SpecialPoint::Type::Fold;
        Polyline points;
    };
    struct Region {
        Point middle;
        double clearance = 0;  ///< From the middle to the nearest edge, as a share of the plane.
        int stableStates = 0;  ///< Stable equilibria in the region of the variables.
    };

    std::vector<Curve> curves;
    std::vector<SpecialPoint> points;
    std::vector<Region> regions;
    std::string remark;
    Outcome outcome;
    std::vector<Range> bounds;  ///< Of the variables.
};

/// Where stable states leave the region it looks in a wider one, and says so in its remark.
[[nodiscard]] ParameterPlane followInTwoParameters(const System& system,
                                                   const Conditions& conditions,
                                                   const ParameterRange& first,
                                                   const ParameterRange& second,
                                                   std::span<const Range> region,
                                                   const Supervision& supervision = {});

/// The same wherever the model lives, as for followAllEquilibria.
[[nodiscard]] ParameterPlane followAllInTwoParameters(const System& system,
                                                      const Conditions& conditions,
                                                      const ParameterRange& first,
                                                      const ParameterRange& second,
                                                      std::span<const std::optional<Range>> given,
                                                      const Supervision& supervision = {});

// A row for each point of each curve, and for each special point.
void writeBifurcationCsv(std::ostream& out, const Model& model, const ParameterRange& parameter,
                         const BifurcationDiagram& diagram);
void writeParameterPlaneCsv(std::ostream& out, const ParameterRange& first,
                            const ParameterRange& second, const ParameterPlane& plane);

}  // namespace meander

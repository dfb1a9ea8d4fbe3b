#pragma once

#include "document/requests/answer.h"
#include "document/requests/search_region.h"
#include "meander/bifurcation.h"
#include "meander/sweep.h"

namespace meander::inline document {

/// Equilibria over one parameter, or the plane of two.
struct DiagramRequest {
    struct Result {
        BifurcationDiagram diagram;
        std::vector<double> tipping;  ///< See findTippingValues.
        std::vector<Point> orbits;    ///< Of a difference equation.
        ParameterPlane plane;         ///< In place of the others, for two parameters.

        [[nodiscard]] const std::vector<Range>& bounds() const {
            return diagram.bounds.empty() ? plane.bounds : diagram.bounds;
        }
    };

    /// Of the setup's own choice. The model must have a parameter.
    explicit DiagramRequest(const Setup& setup);
    DiagramRequest(const Setup& setup, std::span<const Variation> variations);

    Problem problem;  ///< With the varied values set aside, so that their sliders do not change it.
    ParameterRange first;
    std::optional<ParameterRange> second;
    SearchRegion region;
    std::optional<std::size_t> orbitVariable;  ///< Whose values visited are wanted.
    bool sketch = false;  ///< Of a plane: only its first curves, to show while the rest is sought.

    /// A region suits one setting, and branches often leave it. So the window draws this wider one.
    [[nodiscard]] DiagramRequest withMargins() const;
    /// Whether there is a second stage.
    [[nodiscard]] bool mayHaveCycles() const {
        return !second && !problem.model().discrete && problem.model().variables.size() > 1;
    }
    [[nodiscard]] Result compute(const Supervision& supervision) const;
    bool operator==(const DiagramRequest&) const = default;
};

/// The slower second stage, which adds cycles to a diagram of one parameter.
struct CycleBranchRequest {
    std::shared_ptr<const Answer<DiagramRequest>> base;
    Conditions present;  ///< The cycle that these settle on is followed too.

    [[nodiscard]] BifurcationDiagram compute(const Supervision& supervision) const;
    bool operator==(const CycleBranchRequest&) const = default;
};

/// The special points of equilibria that the given regions hide.
[[nodiscard]] std::vector<SpecialPoint> pointsBeyond(const DiagramRequest& request,
                                                     const Supervision& supervision);

/// Both stages at once.
[[nodiscard]] DiagramRequest::Result wholeDiagram(const DiagramRequest& request,
                                                  const Conditions& present,
                                                  const Supervision& supervision);

}  // namespace meander::inline document

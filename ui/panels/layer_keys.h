#pragma once

#include "document/setup.h"
#include "meander/phase_plane.h"

namespace meander::ui {

/// Keys of Setup::shown and of legend entries.
namespace layer {
inline constexpr const char* comparison = "comparison";
inline constexpr const char* pins = "pins";
inline constexpr const char* exact = "exact";
inline constexpr const char* field = "field";
inline constexpr const char* slopes = "slopes";
inline constexpr const char* equilibria = "equilibria";
inline constexpr const char* separatrices = "separatrices";
inline constexpr const char* regions = "regions";
inline constexpr const char* cycle = "cycle";
inline constexpr const char* peaks = "peaks";
inline constexpr const char* basins = "basins";
inline constexpr const char* streamlines = "streamlines";
inline constexpr const char* particles = "particles";
}  // namespace layer

inline std::string nullclineKey(const Setup& setup, std::size_t variable) {
    return "nullcline:" + setup.model().variables[variable].name;
}

/// Beside an adaptive solution it would only lie on top of the curve.
inline bool showsExactSolution(const Setup& setup) {
    return setup.isShown(layer::exact, hasFixedStep(setup.method));
}

/// Where other variables act on the two, arrows and nullclines would contradict the trajectory.
inline bool planeIsClosed(const Setup& setup) {
    return setup.model().variables.size() <= 2 ||
           heldVariables(setup.system(), setup.axes()).empty();
}

/// Streamlines say the same, so they take its place.
inline bool showsField(const Setup& setup) {
    return setup.isShown(layer::field,
                         !setup.isShown(layer::streamlines, false) && planeIsClosed(setup));
}

inline bool showsNullcline(const Setup& setup, std::size_t variable) {
    return setup.isShown(nullclineKey(setup, variable), planeIsClosed(setup));
}

/// In more dimensions their shadows on the plane separate nothing.
inline bool showsSeparatrices(const Setup& setup) {
    return !setup.model().discrete &&
           setup.isShown(layer::separatrices, setup.model().variables.size() == 2);
}

}  // namespace meander::ui

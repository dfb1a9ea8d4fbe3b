#pragma once

#include "document/setup.h"
#include "meander/phase_plane.h"

namespace meander::inline document {

/// A typed table or a supplied input, with its points at the present values.
struct ShownTable {
    std::string name;
    std::string argument;
    bool stepwise = false;
    bool isWhole = true;  ///< It is all of the quantity that has its name.
    std::vector<Point> points;
    /// For each point, whether its x and its y are plain numbers or parameters. Empty for an input.
    std::vector<std::array<bool, 2>> movable;
};

[[nodiscard]] bool hasTables(const Model& model);
/// The typed ones first.
[[nodiscard]] std::vector<ShownTable> tablesOf(const Setup& setup);

/// Rewrites a point's numbers in the text, or sets its parameters. An x that would pass a neighbour
/// stays as it is.
void moveTablePoint(Setup& setup, std::size_t table, std::size_t point, Point to);

}  // namespace meander::inline document

#pragma once

#include <array>
#include <functional>

#include "numerics/tolerances.h"
#include "numerics/units.h"

namespace meander {

/// A closed curve over the phases from 0 to 1, made of polynomial pieces, with a period and a value
/// of the parameter. The same shape also serves for a change of all these.
struct Loop {
    static constexpr std::size_t degree = 4;
    /// A number for each of a piece's evenly spaced nodes, both ends included.
    using Weights = std::array<double, degree + 1>;

    /// What gives a piece's value, and its slope, at a share of the way through it.
    [[nodiscard]] static Weights valueWeights(double share) {
        const double x = degree * share;
        const double lower = x * (x - 1);
        const double upper = (x - 3) * (x - 4);
        return {(x - 1) * (x - 2) * upper * (1.0 / 24), x * (x - 2) * upper * (-1.0 / 6),
                lower * upper / 4, lower * (x - 2) * (x - 4) * (-1.0 / 6),
                lower * (x - 2) * (x - 3) * (1.0 / 24)};
    }
    [[nodiscard]] static Weights slopeWeights(double share);

    [[nodiscard]] static State evenMesh(std::size_t pieces);
    [[nodiscard]] static Loop sampled(State mesh, const std::function<State(double)>& curve);

    [[nodiscard]] std::size_t pieces() const { return mesh.size() - 1; }
    [[nodiscard]] std::size_t nodes() const { return pieces() * degree; }
    [[nodiscard]] double width(std::size_t piece) const { return mesh[piece + 1] - mesh[piece]; }
    [[nodiscard]] double phaseOf(std::size_t index) const;
    /// The node after the last is the first.
    [[nodiscard]] std::span<const double> node(std::size_t index) const {
        return std::span(values).subspan(index == nodes() ? 0 : index * size, size);
    }
    /// The weighted sum of one coordinate of a piece's nodes.
    [[nodiscard]] double combine(std::size_t piece, const Weights& weights, std::size_t i) const {
        const double* first = &values[piece * degree * size + i];
        const double last = piece + 1 == pieces() ? values[i] : first[degree * size];
        return weights[0] * first[0] + weights[1] * first[size] + weights[2] * first[2 * size] +
               weights[3] * first[3 * size] + weights[4] * last;
    }
    void combine(std::size_t piece, const Weights& weights, std::span<double> sum) const;
    /// At any phase, also beyond 0 and 1.
    [[nodiscard]] State at(double phase) const;
    /// By the phase, at each node.
    [[nodiscard]] Loop derivative() const;
    /// How far each coordinate ranges.
    [[nodiscard]] State extents() const;

    /// Node by node: the other must have as many.
    [[nodiscard]] Loop plus(double factor, const Loop& other) const;
    [[nodiscard]] Loop times(double factor) const { return plus(factor - 1, *this); }
    /// A part of the way there, in the mesh too. The other must have as many pieces.
    [[nodiscard]] Loop towards(const Loop& other, double part) const;
    [[nodiscard]] Loop onMesh(State other) const;
    /// As many pieces as are needed, each with the same error (Russell and Christiansen, 1978).
    [[nodiscard]] State fittingMesh() const;

    State mesh;
    std::size_t size = 0;  ///< Of a node.
    State values;          ///< Node by node.
    double logPeriod = 0;
    double share = 0;  ///< Of the parameter's range.
};

/// The sum of the products of all their numbers.
[[nodiscard]] double dot(const Loop& a, const Loop& b);

}  // namespace meander

#include "charts/polyline.h"

#include <algorithm>
#include <cmath>

namespace meander::ui {
namespace {

/// Moves whichever end lies beyond the edge x = `edge` onto it. False if both do.
bool cutAt(QPointF& first, QPointF& second, double edge, double outward) {
    const double firstBeyond = (first.x() - edge) * outward;
    const double secondBeyond = (second.x() - edge) * outward;
    if ((firstBeyond > 0) == (secondBeyond > 0)) {
        return firstBeyond <= 0;
    }
    // Starting from the nearer end keeps its digits when the other is 1e300 pixels away.
    const bool firstIsNearer = std::abs(firstBeyond) < std::abs(secondBeyond);
    const QPointF near = firstIsNearer ? first : second;
    const QPointF along = (firstIsNearer ? second : first) - near;
    const double y = near.y() + (edge - near.x()) / along.x() * along.y();
    (firstBeyond > 0 ? first : second) = {edge, y};
    return true;
}

/// QLineF guards against overflow, which is slow and which pixels in view do not need.
double distanceBetween(QPointF from, QPointF to) {
    return std::sqrt(QPointF::dotProduct(to - from, to - from));
}

/// Douglas and Peucker's method. Appends what is kept after `first`, up to `last`.
void keepCorners(const Piece& piece, std::size_t first, std::size_t last, double tolerance,
                 Piece& kept) {
    std::size_t corner = first;
    double farthest = tolerance * tolerance;
    const QPointF along = piece[last] - piece[first];
    const QPointF perReach = along / std::max(QPointF::dotProduct(along, along), 1e-12);
    for (std::size_t i = first + 1; i < last; ++i) {
        const QPointF offset = piece[i] - piece[first];
        const double share = std::min(std::max(QPointF::dotProduct(offset, perReach), 0.0), 1.0);
        const QPointF away = offset - share * along;
        const double distance = QPointF::dotProduct(away, away);
        corner = distance > farthest ? i : corner;
        farthest = std::max(distance, farthest);
    }
    if (corner == first) {
        kept.push_back(piece[last]);
        return;
    }
    keepCorners(piece, first, corner, tolerance, kept);
    keepCorners(piece, corner, last, tolerance, kept);
}

}  // namespace

std::optional<QLineF> clipped(const QLineF& line, const QRectF& box) {
    QPointF first = line.p1();
    QPointF second = line.p2();
    for (const QPointF edges :
         {QPointF(box.left(), box.right()), QPointF(box.top(), box.bottom())}) {
        if (!cutAt(first, second, edges.x(), -1) || !cutAt(first, second, edges.y(), 1)) {
            return std::nullopt;
        }
        first = first.transposed();
        second = second.transposed();
    }
    return QLineF(first, second);
}

void simplify(Piece& piece, double tolerance) {
    // Short stretches bound the recursion, and the method's quadratic worst case.
    constexpr std::size_t stretch = 32;
    if (piece.size() < 3) {
        return;
    }
    Piece kept;
    kept.reserve(piece.size());
    kept.push_back(piece.front());
    for (std::size_t first = 0; first + 1 < piece.size(); first += stretch) {
        keepCorners(piece, first, std::min(first + stretch, piece.size() - 1), tolerance, kept);
    }
    piece = std::move(kept);
}

double lengthOf(const Piece& piece) {
    double length = 0;
    for (std::size_t i = 1; i < piece.size(); ++i) {
        length += distanceBetween(piece[i - 1], piece[i]);
    }
    return length;
}

QPointF pointAlong(const Piece& piece, double distance) {
    for (std::size_t i = 1; i < piece.size(); ++i) {
        const double length = distanceBetween(piece[i - 1], piece[i]);
        if (distance < length) {
            return QLineF(piece[i - 1], piece[i]).pointAt(distance / length);
        }
        distance -= length;
    }
    return piece.back();
}

}  // namespace meander::ui

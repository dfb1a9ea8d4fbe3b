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

double squaredDistance(QPointF point, QPointF from, QPointF to) {
    const QPointF along = to - from;
    const double reach = QPointF::dotProduct(point - from, along);
    const double share = reach > 0 ? std::min(reach / QPointF::dotProduct(along, along), 1.0) : 0;
    const QPointF away = point - from - share * along;
    return QPointF::dotProduct(away, away);
}

/// Douglas and Peucker's method. Appends what is kept after `first`, up to `last`.
void keepCorners(const Piece& piece, std::size_t first, std::size_t last, double tolerance,
                 Piece& kept) {
    std::size_t corner = first;
    double farthest = tolerance * tolerance;
    for (std::size_t i = first + 1; i < last; ++i) {
        const double distance = squaredDistance(piece[i], piece[first], piece[last]);
        if (distance > farthest) {
            farthest = distance;
            corner = i;
        }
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
    Piece kept{piece.front()};
    for (std::size_t first = 0; first + 1 < piece.size(); first += stretch) {
        keepCorners(piece, first, std::min(first + stretch, piece.size() - 1), tolerance, kept);
    }
    piece = std::move(kept);
}

double lengthOf(const Piece& piece) {
    double length = 0;
    for (std::size_t i = 1; i < piece.size(); ++i) {
        length += QLineF(piece[i - 1], piece[i]).length();
    }
    return length;
}

QPointF pointAlong(const Piece& piece, double distance) {
    for (std::size_t i = 1; i < piece.size(); ++i) {
        const QLineF line(piece[i - 1], piece[i]);
        if (distance < line.length()) {
            return line.pointAt(distance / line.length());
        }
        distance -= line.length();
    }
    return piece.back();
}

}  // namespace meander::ui

#pragma once

#include <vector>

#include "charts/canvas.h"

namespace meander::ui {

/// Writes the labels of markers and rules inside the plot, each where it covers least.
class Labels {
public:
    explicit Labels(const QRectF& area) : area_(area) {}

    void avoidLines(std::vector<Piece> pieces);
    void avoidMarker(QPointF at, double size);
    /// `gap` is from the point to the text; with none, the text is centred on it.
    void addAtPoint(const QString& text, QPointF at, double gap, const QColor& colour);
    void addAlongLine(const QString& text, const QLineF& line, const QColor& colour);

    /// Those of points go first, in the order added. One that could only cover an earlier one is
    /// left out.
    void paint(Canvas& canvas) const;

    struct Placed {
        QString text;
        QRectF box;
        QColor colour;
    };
    [[nodiscard]] std::vector<Placed> placed() const;

private:
    struct Unplaced {
        QString text;
        std::vector<QRectF> boxes;  ///< The best first.
        QColor colour;
    };

    [[nodiscard]] QSizeF sizeOf(const QString& text) const;
    [[nodiscard]] QRectF movedInside(QRectF box) const;
    /// In pixels of line, and more for a marker.
    [[nodiscard]] double coveredBy(const QRectF& box) const;

    QRectF area_;
    std::vector<Piece> lines_;
    std::vector<QRectF> markers_;
    std::vector<Unplaced> pointLabels_;
    std::vector<Unplaced> lineLabels_;
};

}  // namespace meander::ui

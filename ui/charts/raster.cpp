#include "charts/raster.h"

#include <QPaintEngine>
#include <QPainterPath>

#include <algorithm>

namespace meander::ui {
namespace {

/// Fills neighbouring boxes without seams: on whole pixels in an image, and as one path for each
/// colour in a vector file.
class Tiler {
public:
    Tiler(Canvas& canvas, std::span<const Ink> palette)
        : canvas_(&canvas),
          onPixels_(canvas.painter().paintEngine()->type() == QPaintEngine::Raster),
          paths_(onPixels_ ? 0 : palette.size()) {
        for (const Ink& ink : palette) {
            colours_.push_back(canvas.colourOf(ink));
        }
    }

    void add(std::size_t colour, QPointF corner, QPointF opposite) {
        const auto sharp = [this](QPointF at) {
            return QPointF(canvas_->snapped(at.x(), 2), canvas_->snapped(at.y(), 2));
        };
        const QRectF box = QRectF(sharp(corner), sharp(opposite)).normalized();
        if (box.isEmpty()) {
            return;
        }
        if (onPixels_) {
            canvas_->painter().fillRect(box, colours_[colour]);
        } else {
            const double overlap = colours_[colour].alpha() == 255 ? 0.25 : 0;
            paths_[colour].addRect(box.adjusted(-overlap, -overlap, overlap, overlap));
        }
    }

    void finish() {
        for (std::size_t colour = 0; colour < paths_.size(); ++colour) {
            paths_[colour].setFillRule(Qt::WindingFill);
            if (!paths_[colour].isEmpty()) {
                canvas_->painter().fillPath(paths_[colour], colours_[colour]);
            }
        }
    }

private:
    Canvas* canvas_;
    bool onPixels_;
    std::vector<QColor> colours_;
    std::vector<QPainterPath> paths_;
};

std::vector<double> edgePixels(const std::vector<double>& edges, const Scale& scale, double least,
                               double most) {
    std::vector<double> pixels(edges.size());
    std::ranges::transform(edges, pixels.begin(), [&](double edge) {
        return scale.canShow(edge) ? std::clamp(scale.toPixel(edge), least, most) : least;
    });
    return pixels;
}

}  // namespace

void paintRaster(Canvas& canvas, const Mapping& mapping, const Raster& raster) {
    const QRectF& area = mapping.area;
    const std::vector<double> x = edgePixels(raster.xEdges, mapping.x, area.left(), area.right());
    const std::vector<double> y = edgePixels(raster.yEdges, mapping.y, area.top(), area.bottom());
    const std::size_t columns = x.size() - 1;
    Tiler tiler(canvas, raster.palette);
    for (std::size_t row = 0; row + 1 < y.size(); ++row) {
        const std::span cells = std::span(*raster.cells).subspan(row * columns, columns);
        for (std::size_t first = 0, end = 0; first < columns; first = end) {
            while (end < columns && cells[end] == cells[first]) {
                ++end;
            }
            if (cells[first] >= 0) {
                tiler.add(cells[first], {x[first], y[row]}, {x[end], y[row + 1]});
            }
        }
    }
    tiler.finish();
}

void paintColourBar(Canvas& canvas, const QRectF& box) {
    const std::vector<Ink> ramp = rampPalette();
    const double step = box.height() / static_cast<double>(ramp.size());
    Tiler tiler(canvas, ramp);
    for (std::size_t i = 0; i < ramp.size(); ++i) {
        const double bottom = box.bottom() - static_cast<double>(i) * step;
        tiler.add(i, {box.left(), bottom}, {box.right(), bottom - step});
    }
    tiler.finish();
}

}  // namespace meander::ui

#include "charts/coverage.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace meander::ui {
namespace {

/// In device pixels. A thinner line shows no caps or joins, and a wider one would show the corners
/// of its bands.
constexpr double thinWidth = 1.5;
constexpr double widestBand = 3.2;

bool isSteep(QPointF along) {
    return std::abs(along.y()) > std::abs(along.x());
}

/// The pixels, of `count` in a row, whose centres lie between two positions.
struct Run {
    int begin;
    int end;

    Run(double low, double high, int count)
        : begin(static_cast<int>(std::max(low + 0.5, 0.0))),
          end(static_cast<int>(std::min<double>(high + 0.5, count))) {}
};

/// `weight` is out of 256. Red and blue are mixed in one multiplication.
QRgb mixed(QRgb under, QRgb over, std::uint32_t weight) {
    const auto mix = [&](QRgb mask) {
        return (((over & mask) * weight + (under & mask) * (256 - weight)) >> 8) & mask;
    };
    return 0xFF000000 | mix(0xFF00FF) | mix(0x00FF00);
}

}  // namespace

Coverage::Coverage(QImage& image)
    : pixels_(reinterpret_cast<QRgb*>(image.bits())),
      size_(image.size()),
      ratio_(image.devicePixelRatio()),
      shares_(static_cast<std::size_t>(image.width()) * image.height()),
      touched_(shares_.size() + 1) {}

/// Held in registers while a shape is added. It has no branch, since none could be foreseen.
class Coverage::Pen {
public:
    explicit Pen(Coverage& coverage)
        : coverage_(&coverage),
          shares_(coverage.shares_.data()),
          next_(coverage.touched_.data() + coverage.touchedCount_) {}
    Pen(const Pen&) = delete;
    Pen& operator=(const Pen&) = delete;
    ~Pen() { coverage_->touchedCount_ = next_ - coverage_->touched_.data(); }

    void cover(int pixel, double share) {
        const int before = shares_[pixel];
        const int level = std::max(std::min(static_cast<int>(share * 255), 255), before);
        shares_[pixel] = static_cast<std::uint8_t>(level);
        *next_ = static_cast<std::uint32_t>(pixel);
        next_ += static_cast<int>(before == 0) & static_cast<int>(level > 0);
    }

private:
    Coverage* coverage_;
    std::uint8_t* shares_;
    std::uint32_t* next_;
};

void Coverage::addSolidPiece(const Piece& piece, double width) {
    const bool thin = width * ratio_ < thinWidth;
    // Bands that advance the same way, at much the same slope, meet without a crack or a corner.
    const auto isSmoothAt = [&](std::size_t i) {
        if (i == 0 || i + 1 == piece.size()) {
            return false;
        }
        const QPointF before = piece[i] - piece[i - 1];
        const QPointF after = piece[i + 1] - piece[i];
        const double cross = before.x() * after.y() - before.y() * after.x();
        return isSteep(before) == isSteep(after) &&
               8 * std::abs(cross) < QPointF::dotProduct(before, after);
    };
    for (std::size_t i = 1; i < piece.size(); ++i) {
        if (thin || (isSmoothAt(i - 1) && isSmoothAt(i))) {
            addBand(piece[i - 1], piece[i], width);
        } else {
            addLine(piece[i - 1], piece[i], width);
        }
    }
}

void Coverage::addPiece(const Piece& piece, double width, std::span<const double> dashes) {
    if (dashes.empty() && piece.size() > 2 && width * ratio_ <= widestBand) {
        addSolidPiece(piece, width);
        return;
    }
    std::size_t dash = 0;
    double left = dashes.empty() ? INFINITY : dashes[0];
    for (std::size_t i = piece.size() == 1 ? 0 : 1; i < piece.size(); ++i) {
        QPointF from = piece[i == 0 ? 0 : i - 1];
        const QPointF along = piece[i] - from;
        const double length = std::sqrt(QPointF::dotProduct(along, along));
        double ahead = length;
        while (left < ahead) {
            const QPointF to = from + along * (left / length);
            if (dash % 2 == 0) {
                addLine(from, to, width);
            }
            from = to;
            ahead -= left;
            left = dashes[++dash % dashes.size()];
        }
        left -= ahead;
        if (dash % 2 == 0) {
            addLine(from, piece[i], width);
        }
    }
}

void Coverage::addBand(QPointF from, QPointF to, double width) {
    const bool steep = isSteep(to - from);
    const auto alongFirst = [&](QPointF at) { return ratio_ * (steep ? at.transposed() : at); };
    from = alongFirst(from);
    to = alongFirst(to);
    if (to.x() < from.x()) {
        std::swap(from, to);
    }
    const QSize size = steep ? size_.transposed() : size_;
    const int alongStride = steep ? size_.width() : 1;
    const int acrossStride = steep ? 1 : size_.width();
    const double slope = (to.y() - from.y()) / std::max(to.x() - from.x(), 1e-9);
    const double cosine = 1 / std::sqrt(1 + slope * slope);
    const double reach = width * ratio_ / 2 + 0.5;
    const double halfRun = reach / cosine;
    // The overlap closes the crack where a steep line meets a level one.
    const Run steps(from.x() - 0.3, to.x() + 0.3, size.width());
    // As many pixels at every step, some of them empty, so that the loop's end can be foreseen.
    const int count = std::min(static_cast<int>(2 * halfRun) + 1, size.height());
    const int lastFirst = size.height() - count;
    const double aboveCentre = halfRun - 0.5;
    Pen pen(*this);
    for (int step = steps.begin; step < steps.end; ++step) {
        const double centre = from.y() + (step + 0.5 - from.x()) * slope;
        const int first = std::clamp(static_cast<int>(centre - aboveCentre), 0, lastFirst);
        double aside = cosine * (first + 0.5 - centre);
        int pixel = step * alongStride + first * acrossStride;
        for (int k = 0; k < count; ++k, aside += cosine, pixel += acrossStride) {
            pen.cover(pixel, reach - std::abs(aside));
        }
    }
}

void Coverage::addLine(QPointF from, QPointF to, double width) {
    from *= ratio_;
    to *= ratio_;
    const double reach = width * ratio_ / 2 + 0.5;
    const QPointF along = to - from;
    const double length = std::sqrt(QPointF::dotProduct(along, along));
    const QPointF unit = length > 1e-9 ? along / length : QPointF(1, 0);
    const double left = std::min(from.x(), to.x()) - reach;
    const double right = std::max(from.x(), to.x()) + reach;
    // Each row meets the line's band in one run. A level line's band holds the whole row.
    const bool level = std::abs(unit.y()) < 1e-6;
    const double drift = level ? 0 : unit.x() / unit.y();
    const double halfRun = level ? INFINITY : reach / std::abs(unit.y());
    const Run rows(std::min(from.y(), to.y()) - reach, std::max(from.y(), to.y()) + reach,
                   size_.height());
    Pen pen(*this);
    for (int row = rows.begin; row < rows.end; ++row) {
        const double down = row + 0.5 - from.y();
        const double centre = from.x() + down * drift;
        const Run run(std::max(left, centre - halfRun), std::min(right, centre + halfRun),
                      size_.width());
        const int start = row * size_.width();
        for (int column = run.begin; column < run.end; ++column) {
            if (shares_[start + column] == 255) {
                continue;
            }
            const double across = column + 0.5 - from.x();
            const double aside = across * unit.y() - down * unit.x();
            const double ahead = across * unit.x() + down * unit.y();
            const double beyond = std::max(-ahead, ahead - length);
            const double distance =
                beyond > 0 ? std::sqrt(aside * aside + beyond * beyond) : std::abs(aside);
            pen.cover(start + column, reach - distance);
        }
    }
}

void Coverage::addArrowhead(Arrowhead corners) {
    for (QPointF& corner : corners) {
        corner *= ratio_;
    }
    std::array<QPointF, 3> inward;
    for (std::size_t i = 0; i < 3; ++i) {
        const QPointF side = corners[(i + 1) % 3] - corners[i];
        const QPointF normal =
            QPointF(-side.y(), side.x()) / std::sqrt(QPointF::dotProduct(side, side));
        inward[i] =
            QPointF::dotProduct(normal, corners[(i + 2) % 3] - corners[i]) > 0 ? normal : -normal;
    }
    const auto [left, right] = std::minmax({corners[0].x(), corners[1].x(), corners[2].x()});
    const auto [top, bottom] = std::minmax({corners[0].y(), corners[1].y(), corners[2].y()});
    const Run rows(top - 0.5, bottom + 0.5, size_.height());
    const Run run(left - 0.5, right + 0.5, size_.width());
    Pen pen(*this);
    for (int row = rows.begin; row < rows.end; ++row) {
        for (int column = run.begin; column < run.end; ++column) {
            const auto depth = [&](std::size_t i) {
                return QPointF::dotProduct(QPointF(column + 0.5, row + 0.5) - corners[i],
                                           inward[i]);
            };
            const double least = std::min(depth(0), std::min(depth(1), depth(2)));
            pen.cover(row * size_.width() + column, least + 0.5);
        }
    }
}

void Coverage::fill(const QColor& colour) {
    const QRgb ink = colour.rgb();
    const auto alpha = static_cast<std::uint32_t>(colour.alpha());
    QRgb* pixels = pixels_;
    std::uint8_t* shares = shares_.data();
    for (const std::uint32_t pixel : std::span(touched_.data(), std::exchange(touchedCount_, 0))) {
        pixels[pixel] = mixed(pixels[pixel], ink, (shares[pixel] * alpha + 127) / 254);
        shares[pixel] = 0;
    }
}

}  // namespace meander::ui

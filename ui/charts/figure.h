#pragma once

#include <QString>

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <variant>
#include <vector>

#include "meander/data.h"
#include "meander/phase_plane.h"

namespace meander::ui {

// A Figure says what a chart shows, in the data's own coordinates. The window and the exports draw
// the same Figure. All of its strings are plain text.

/// A colour by its role, so that one Figure serves the light and dark themes and paper.
struct Ink {
    enum class Role { Text, Muted, Faint, Accent, Good, Warning, Bad, Series, Ramp };

    Role role = Role::Text;
    std::size_t series = 0;
    double opacity = 1;
    double shade = 0;  ///< Along the ramp, from 0 to 1.

    [[nodiscard]] static Ink ofSeries(std::size_t index, double opacity = 1) {
        return {Role::Series, index, opacity};
    }
    [[nodiscard]] static Ink ofRamp(double shade) { return {Role::Ramp, 0, 1, shade}; }
    bool operator==(const Ink&) const = default;
};

/// The ramp, in steps too fine to see.
[[nodiscard]] std::vector<Ink> rampPalette();

enum class Dash { None, Solid, Dashed, Dotted, DashDot, LongDash };

struct Stroke {
    Ink ink;
    double width = 2;
    Dash dash = Dash::Solid;

    bool operator==(const Stroke&) const = default;
};

enum class Symbol { None, Dot, Ring, Square, Triangle, Diamond, Cross, HalfDot };

/// Points that are borrowed from a result, which `owner` keeps alive. NaN makes a gap.
struct Samples {
    std::shared_ptr<const void> owner;
    std::span<const double> x;
    std::span<const double> y;
    bool ascending = false;  ///< x never falls, so the part in view can be found by bisection.
};

[[nodiscard]] Samples samplesOf(std::span<const Point> points);

struct Curve {
    Samples samples;
    Stroke stroke;
    Symbol symbol = Symbol::None;    ///< At the samples, unless they are too crowded to tell apart.
    bool arrowheads = false;         ///< A few, where the curve is in view, pointing along it.
    double yFactor = 1;              ///< The curve is drawn at y * yFactor.
    std::optional<std::size_t> pin;  ///< Its number, if it is one.
};

/// Arrows of one length on screen, each pointing the way its vector does on screen.
struct Field {
    std::shared_ptr<const std::vector<FieldVector>> vectors;
    Ink ink{Ink::Role::Faint};
    double length = 15;
    bool heads = true;
};

struct Marker {
    Point at;
    Symbol symbol = Symbol::Dot;
    Ink ink;
    double size = 10;
    QString label;  ///< Written beside it, within the plot.
    /// If set, the user can click and drag the marker, and Plot's signals name it by this number.
    std::optional<int> handle;
};

/// An arrowhead on its own, such as those that show the flow along a phase line.
struct Pointer {
    Point at;
    Point direction;
    Ink ink;
};

/// A line across the whole plot.
struct Rule {
    Qt::Orientation orientation = Qt::Vertical;
    double at = 0;
    Stroke stroke{{Ink::Role::Muted}, 1};
    QString label;
    std::optional<int> handle;
};

/// A tint within closed outlines, which are filled even-odd.
struct Area {
    std::shared_ptr<const std::vector<Polyline>> outlines;
    Ink ink;
};

/// Two short arrows from a point, one across and one up or down. A sign of zero leaves one out.
struct SignArrows {
    Point at;
    std::array<int, 2> signs{};
    std::array<Ink, 2> inks;
};

/// Cells of colour. Each is an index into the palette, or negative to leave it blank.
struct Raster {
    std::shared_ptr<const std::vector<std::int16_t>> cells;  ///< Row by row from the bottom.
    std::vector<double> xEdges;
    std::vector<double> yEdges;
    std::vector<Ink> palette;
};

/// Many small dots.
struct Cloud {
    std::shared_ptr<const std::vector<Point>> points;
    Ink ink;
    double size = 3;
};

using Layer = std::variant<Curve, Field, Marker, Pointer, Rule, Area, SignArrows, Raster, Cloud>;

struct LegendEntry {
    QString text;
    Stroke stroke;
    Symbol symbol = Symbol::None;
    QString key;        ///< If not empty, clicking the entry makes Plot report this key.
    bool shown = true;  ///< False greys the entry, and leaves it out of exports.

    bool operator==(const LegendEntry&) const = default;
};

struct Axis {
    QString title;
    bool logarithmic = false;
    bool wholeNumbers = false;         ///< Ticks only at integers.
    std::optional<Calendar> calendar;  ///< Of the axis across, whose ticks then follow it.

    bool operator==(const Axis&) const = default;
};

/// A second scale on the right, for curves that are drawn with this yFactor.
struct RightAxis {
    QString title;
    double yFactor = 1;
    Ink ink;

    bool operator==(const RightAxis&) const = default;
};

/// What the shades of the ramp stand for. It takes the place of a right axis.
struct ColourBar {
    QString title;
    Range range;
    bool logarithmic = false;

    bool operator==(const ColourBar&) const = default;
};

/// The rectangle of data that a chart shows.
struct View {
    Range x{0, 1};
    Range y{0, 1};

    bool operator==(const View&) const = default;
};

struct Figure {
    Axis x;
    Axis y;
    std::optional<RightAxis> right;
    std::optional<ColourBar> colourBar;
    std::vector<Layer> layers;  ///< From back to front.
    std::vector<LegendEntry> legend;
    QString footnote;  ///< What a reader must know, such as the values that are held; exported too.
    QString provenance;  ///< What the window says elsewhere, and an export adds to the footnote.
    QString title;
};

/// The handle of the user's first note. Plot tells of these by signals of their own.
inline constexpr int firstNoteHandle = 1 << 24;

/// Something in a chart that the user can edit.
struct FigurePart {
    enum class Kind { Title, XAxis, YAxis, RightAxis, Curve, Note };

    Kind kind = Kind::Title;
    std::size_t index = 0;  ///< In the legend, or among the notes.
};

/// What follows the pointer or the time cursor. It is cheap to change, and is not exported.
struct Cursor {
    struct Line {
        std::optional<Ink> swatch;
        QString text;
    };

    std::vector<Layer> layers;
    Point anchor;  ///< The read-out goes beside this point, inside the plot.
    std::vector<Line> readOut;
};

}  // namespace meander::ui

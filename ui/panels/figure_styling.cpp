#include "panels/figure_styling.h"

#include "charts/lettering.h"
#include "document/pin.h"

namespace meander::ui {
namespace {

bool isSameColour(const Ink& a, const Ink& b) {
    return a.role == b.role && a.series == b.series;
}

void recolour(Ink& ink, const FigureStyle::OfCurve& style) {
    if (style.colour) {
        const double opacity = ink.opacity;
        ink = inkOfColour(*style.colour);
        ink.opacity = opacity;
    }
}

void restyle(Stroke& stroke, const Stroke& plain, const FigureStyle::OfCurve& style) {
    constexpr std::array dashes{Dash::Solid, Dash::Dashed, Dash::Dotted, Dash::DashDot};
    recolour(stroke.ink, style);
    if (style.line && stroke.dash == plain.dash && plain.dash != Dash::None) {
        stroke.dash = dashes.at(static_cast<std::size_t>(*style.line));
    }
}

/// A variable's colour is its own whatever the line, but other entries may differ by line alone.
bool standsFor(const LegendEntry& entry, const Curve& curve, bool pinsAreNamed) {
    if (entry.key.startsWith("pin:")) {
        return curve.pin && entry.key.toStdString() == pinKey(*curve.pin);
    }
    return isSameColour(entry.stroke.ink, curve.stroke.ink) && !(curve.pin && pinsAreNamed) &&
           (entry.key.startsWith("curve:") || entry.stroke.dash == curve.stroke.dash);
}

void restyleLayers(Figure& figure, const Figure& plain, const LegendEntry& entry,
                   const FigureStyle::OfCurve& style) {
    const bool ofVariable = entry.key.startsWith("curve:");
    const bool several = std::ranges::count_if(plain.legend, [](const LegendEntry& each) {
                             return each.shown && each.key.startsWith("curve:");
                         }) > 1;
    for (std::size_t i = 0; i < plain.layers.size(); ++i) {
        if (const auto* curve = std::get_if<Curve>(&plain.layers[i]);
            curve != nullptr && standsFor(entry, *curve, !several)) {
            restyle(std::get<Curve>(figure.layers[i]).stroke, entry.stroke, style);
        } else if (const auto* mark = std::get_if<Marker>(&plain.layers[i]);
                   ofVariable && mark != nullptr && isSameColour(mark->ink, entry.stroke.ink)) {
            auto& marker = std::get<Marker>(figure.layers[i]);
            recolour(marker.ink, style);
            if (marker.symbol == Symbol::None && !style.name.empty()) {
                marker.label = printable(QString::fromStdString(style.name));
            }
        } else if (const auto* area = std::get_if<Area>(&plain.layers[i]);
                   ofVariable && area != nullptr && isSameColour(area->ink, entry.stroke.ink)) {
            recolour(std::get<Area>(figure.layers[i]).ink, style);
        }
    }
    for (std::size_t i = 0; i < plain.legend.size(); ++i) {
        // The entry that names the present values has its variable's line.
        if (&plain.legend[i] == &entry ||
            (plain.legend[i].key.isEmpty() && plain.legend[i].stroke == entry.stroke)) {
            restyle(figure.legend[i].stroke, entry.stroke, style);
        }
    }
    if (ofVariable && plain.right && isSameColour(plain.right->ink, entry.stroke.ink)) {
        recolour(figure.right->ink, style);
    }
}

}  // namespace

std::string axisKey(const Figure& plain, FigurePart::Kind side) {
    return (side == FigurePart::Kind::XAxis   ? "x:" + plain.x.title
            : side == FigurePart::Kind::YAxis ? "y:" + plain.y.title
                                              : "right:" + plain.right.value_or(RightAxis()).title)
        .toStdString();
}

std::string curveKey(const LegendEntry& plain) {
    return (plain.key.isEmpty() ? plain.text : plain.key).toStdString();
}

Ink inkOfColour(std::size_t colour) {
    return colour == 0 ? Ink() : Ink::ofSeries(colour - 1);
}

void applyStyle(Figure& figure, const FigureStyle& style) {
    const Figure plain = figure;
    const auto rename = [](QString& text, const std::string& chosen) {
        text = chosen.empty() ? text : printable(QString::fromStdString(chosen));
    };
    const auto retitle = [&](QString& title, FigurePart::Kind side) {
        if (const auto axis = style.axes.find(axisKey(plain, side)); axis != style.axes.end()) {
            rename(title, axis->second.title);
        }
    };
    rename(figure.title, style.title);
    retitle(figure.x.title, FigurePart::Kind::XAxis);
    retitle(figure.y.title, FigurePart::Kind::YAxis);
    if (figure.right) {
        retitle(figure.right->title, FigurePart::Kind::RightAxis);
    }
    for (std::size_t i = 0; i < plain.legend.size(); ++i) {
        if (const auto curve = style.curves.find(curveKey(plain.legend[i]));
            curve != style.curves.end()) {
            rename(figure.legend[i].text, curve->second.name);
            restyleLayers(figure, plain, plain.legend[i], curve->second);
        }
    }
    // At the back, since the first labels get their places first.
    for (std::size_t i = 0; i < style.notes.size(); ++i) {
        const auto& [text, x, y] = style.notes[i];
        figure.layers.emplace(figure.layers.begin(), Marker{{x, y},
                                                            Symbol::None,
                                                            {},
                                                            30,
                                                            printable(QString::fromStdString(text)),
                                                            firstNoteHandle + static_cast<int>(i)});
    }
}

void applyStyle(Cursor& cursor, const Figure& plain, const FigureStyle& style) {
    const auto follow = [&](Ink& ink) {
        for (const LegendEntry& entry : plain.legend) {
            if (const auto curve = style.curves.find(curveKey(entry));
                curve != style.curves.end() && entry.key.startsWith("curve:") &&
                isSameColour(ink, entry.stroke.ink)) {
                recolour(ink, curve->second);
                return;
            }
        }
    };
    for (Layer& layer : cursor.layers) {
        if (auto* marker = std::get_if<Marker>(&layer)) {
            follow(marker->ink);
        }
    }
    for (Cursor::Line& line : cursor.readOut) {
        if (line.swatch) {
            follow(*line.swatch);
        }
    }
}

}  // namespace meander::ui

#pragma once

#include <QColor>

#include <array>

namespace meander::ui {

/// The colours of the window and its charts.
struct Theme {
    QColor backdrop;  ///< Behind the cards.
    QColor paper;     ///< Cards, sidebars and charts.
    QColor border;
    QColor grid;
    QColor text;
    QColor muted;  ///< Labels and tick values.
    QColor faint;  ///< The direction field and axis lines.
    QColor accent;
    QColor selection;
    QColor good;
    QColor warning;
    QColor bad;
    std::array<QColor, 7> series;  ///< Okabe and Ito's, which colour-blind readers can tell apart.

    [[nodiscard]] QColor seriesColour(std::size_t index) const {
        return series.at(index % series.size());
    }

    /// From dark violet to light green, ever lighter, so that it reads in grey too.
    [[nodiscard]] static QColor rampColour(double shade);

    [[nodiscard]] static const Theme& light();
    [[nodiscard]] static const Theme& dark();
    /// The one that goes with the application's palette. Read it when painting; do not keep it.
    [[nodiscard]] static const Theme& current();
};

enum class Appearance { System, Light, Dark };

/// Sets the application's style, font and palette. Widgets then get a PaletteChange event.
void applyAppearance(Appearance appearance);

}  // namespace meander::ui

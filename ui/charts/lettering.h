#pragma once

#include <QFont>
#include <QStringList>

namespace meander::ui {

/// The height of a line of any of a chart's text.
inline constexpr double lineHeight = 17;

/// For tick labels, the legend and read-outs; for axis titles; and for the footnote.
[[nodiscard]] QFont labelFont();
[[nodiscard]] QFont titleFont();
[[nodiscard]] QFont noteFont();

/// The text on one line, without control characters, which XML forbids.
[[nodiscard]] QString printable(QString text);

[[nodiscard]] double textWidth(const QString& text, const QFont& font);

/// The text with a stand-in for every number, for layout that must not follow a slider.
[[nodiscard]] QString withTypicalNumbers(QString text);

/// Breaks text between words. The last of `mostLines` takes all the rest, however wide.
[[nodiscard]] QStringList wrapped(const QString& text, const QFont& font, double width,
                                  int mostLines);

}  // namespace meander::ui

#pragma once

#include <QImage>
#include <QSize>

#include "charts/figure.h"

namespace meander::ui {

/// Exports are drawn in the light theme, whatever the window's.
struct PageOptions {
    QString title;          ///< For the file's metadata.
    QSize size{720, 540};   ///< In pixels of 1/96 inch, which is what text and line widths are in.
    int dotsPerInch = 192;  ///< Of a PNG.
};

// Each throws InputError, with the cause, for a size that cannot be made.
[[nodiscard]] QImage figureImage(const Figure& figure, const View& view, const PageOptions& page);
[[nodiscard]] QByteArray figurePng(const Figure& figure, const View& view, const PageOptions& page);
[[nodiscard]] QByteArray figureSvg(const Figure& figure, const View& view, const PageOptions& page);
[[nodiscard]] QByteArray figurePdf(const Figure& figure, const View& view, const PageOptions& page);

}  // namespace meander::ui

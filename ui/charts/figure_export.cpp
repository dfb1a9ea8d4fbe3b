#include "charts/figure_export.h"

#include <QBuffer>
#include <QPdfWriter>
#include <QSvgGenerator>

#include "charts/frame.h"
#include "charts/lettering.h"
#include "charts/view_fit.h"
#include "meander/outcome.h"

namespace meander::ui {
namespace {

constexpr int pixelsPerInch = 96;
// Vector curves stay true to a pixel when they are magnified ten times.
constexpr double vectorGrain = 0.1;

void checkSize(QSize size) {
    constexpr int least = 150;
    constexpr int most = 10'000;
    if (std::min(size.width(), size.height()) < least ||
        std::max(size.width(), size.height()) > most) {
        throw InputError(
            QStringLiteral("A chart's width and height must be from %1 to %2 pixels, not %3 by %4.")
                .arg(least)
                .arg(most)
                .arg(size.width())
                .arg(size.height())
                .toStdString());
    }
}

QImage blankImage(const PageOptions& page) {
    constexpr int least = 24;
    constexpr int most = 2400;
    constexpr double mostMillions = 100;
    if (page.dotsPerInch < least || page.dotsPerInch > most) {
        throw InputError(
            QStringLiteral("The resolution must be from %1 to %2 dots per inch, not %3.")
                .arg(least)
                .arg(most)
                .arg(page.dotsPerInch)
                .toStdString());
    }
    const double ratio = static_cast<double>(page.dotsPerInch) / pixelsPerInch;
    const QSize pixels = page.size * ratio;
    const QString size =
        QStringLiteral("An image of %1 by %2 pixels ").arg(pixels.width()).arg(pixels.height());
    if (1e-6 * pixels.width() * pixels.height() > mostMillions) {
        throw InputError(
            (size +
             QStringLiteral("is past the limit of %1 million. Lower the size or the resolution.")
                 .arg(mostMillions))
                .toStdString());
    }
    QImage image(pixels, QImage::Format_RGB32);
    if (image.isNull()) {
        throw InputError((size + "does not fit in memory.").toStdString());
    }
    image.setDevicePixelRatio(ratio);
    image.fill(Theme::light().paper);
    return image;
}

void paintPage(Canvas&& canvas, Figure figure, const View& view, QSize size) {
    std::erase_if(figure.legend, [](const LegendEntry& entry) { return !entry.shown; });
    figure.footnote = (figure.footnote + u' ' + figure.provenance).trimmed();
    const Layout layout = layOut(figure, drawable(view, figure), size);
    paintFrame(canvas, layout, figure);
    paintContents(canvas, layout, figure);
}

/// The bytes that `write` puts on a device.
template <typename Write>
QByteArray written(Write write) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    write(buffer);
    return buffer.data();
}

}  // namespace

QImage figureImage(const Figure& figure, const View& view, const PageOptions& page) {
    checkSize(page.size);
    QImage image = blankImage(page);
    paintPage(Canvas(image, Theme::light()), figure, view, page.size);
    const int dotsPerMetre = qRound(page.dotsPerInch / 0.0254);
    image.setDevicePixelRatio(1);
    image.setDotsPerMeterX(dotsPerMetre);
    image.setDotsPerMeterY(dotsPerMetre);
    image.setText(QStringLiteral("Title"), page.title);
    return image;
}

QByteArray figurePng(const Figure& figure, const View& view, const PageOptions& page) {
    return written(
        [&](QIODevice& device) { figureImage(figure, view, page).save(&device, "PNG"); });
}

QByteArray figureSvg(const Figure& figure, const View& view, const PageOptions& page) {
    checkSize(page.size);
    QByteArray svg = written([&](QIODevice& device) {
        QSvgGenerator generator;
        generator.setOutputDevice(&device);
        generator.setResolution(pixelsPerInch);
        generator.setSize(page.size);
        generator.setViewBox(QRect({}, page.size));
        generator.setTitle(QStringLiteral("title"));
        generator.setDescription(QStringLiteral("Drawn by Meander"));
        paintPage(Canvas(generator, Theme::light(), vectorGrain), figure, view, page.size);
    });
    // Only some releases of Qt escape the title, and none names a font to fall back on.
    const QByteArray family = "font-family=\"" + labelFont().family().toUtf8();
    svg.replace(family + '"', QByteArray(family + ", sans-serif\""));
    const QString title = "<title>" + printable(page.title).toHtmlEscaped() + "</title>";
    return svg.replace("<title>title</title>", title.toUtf8());
}

QByteArray figurePdf(const Figure& figure, const View& view, const PageOptions& page) {
    checkSize(page.size);
    return written([&](QIODevice& device) {
        QPdfWriter writer(&device);
        writer.setTitle(page.title);
        writer.setCreator(QStringLiteral("Meander"));
        writer.setResolution(pixelsPerInch);
        writer.setPageSize(QPageSize(QSizeF(page.size) / pixelsPerInch, QPageSize::Inch, {},
                                     QPageSize::ExactMatch));
        writer.setPageMargins({0, 0, 0, 0});
        paintPage(Canvas(writer, Theme::light(), vectorGrain), figure, view, page.size);
    });
}

}  // namespace meander::ui

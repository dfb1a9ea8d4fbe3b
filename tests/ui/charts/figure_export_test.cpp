#include "charts/figure_export.h"

#include <gmock/gmock.h>

#include <QProcess>
#include <QSvgRenderer>
#include <QXmlStreamReader>

#include "charts/layout.h"
#include "meander/outcome.h"
#include "ui/charts/figures.h"

namespace meander::ui {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

class FigureExport : public testing::Test {
protected:
    /// The curve leaves the view at both sides. `ratio` is the image's pixels per logical pixel.
    void expectTheCurve(const QImage& image, double ratio) const {
        const Mapping mapping = layOut(figure, view, page.size).mapping;
        const Theme& theme = Theme::light();
        ASSERT_EQ(image.size(), page.size * ratio);
        EXPECT_TRUE(hasColour(image, mapping.toPixels({5, 5}) * ratio, theme.seriesColour(0)));
        EXPECT_TRUE(hasColour(image, mapping.toPixels({5.5, 7.5}) * ratio, theme.paper));
        EXPECT_TRUE(hasColour(image, mapping.toPixels({10.2, 5}) * ratio, theme.paper));
    }

    static QByteArray poppler(const QString& tool, const QStringList& arguments,
                              const QByteArray& pdf) {
        QProcess process;
        process.start(tool, arguments);
        process.write(pdf);
        process.closeWriteChannel();
        EXPECT_TRUE(process.waitForFinished()) << tool.toStdString() << " comes with poppler-utils";
        return process.readAllStandardOutput();
    }

    Figure figure{.x = {"<b>x</b> & y"},
                  .y = {"Bell\a"},
                  .layers = {curveThrough({{-1e300, 5}, {1e300, 5}})},
                  .legend = {{"Rabbits"}, {.text = "Hidden", .shown = false}},
                  .footnote = "z is held"};
    View view{{0, 10}, {0, 10}};
    PageOptions page{.title = "</title> & co", .size = {480, 360}};
};

TEST_F(FigureExport, PngHasItsResolutionAndIsLightInTheDark) {
    page.dotsPerInch = 288;
    applyAppearance(Appearance::Dark);
    const QImage image = QImage::fromData(figurePng(figure, view, page), "PNG");
    applyAppearance(Appearance::Light);
    expectTheCurve(image, 3);
    EXPECT_NEAR(image.dotsPerMeterX() * 0.0254, 288, 0.02);
    EXPECT_EQ(image.text("Title"), page.title);
}

TEST_F(FigureExport, SvgDrawsTheClippedCurve) {
    QImage image(page.size, QImage::Format_RGB32);
    image.fill(Qt::black);
    QPainter painter(&image);
    QSvgRenderer(figureSvg(figure, view, page)).render(&painter);
    expectTheCurve(image, 1);
}

TEST_F(FigureExport, SvgHasPlainTextAndNoBitmap) {
    QXmlStreamReader reader(figureSvg(figure, view, page));
    std::vector<std::string> texts;
    while (!reader.atEnd()) {
        if (reader.readNext() == QXmlStreamReader::Characters) {
            texts.push_back(reader.text().trimmed().toString().toStdString());
        }
        EXPECT_NE(reader.name(), u"image");
    }
    EXPECT_FALSE(reader.hasError()) << reader.errorString().toStdString();
    EXPECT_THAT(texts, testing::IsSupersetOf({"</title> & co", "<b>x</b> & y", "Bell", "Rabbits",
                                              "z is held", "10"}));
    EXPECT_THAT(texts, testing::Not(testing::Contains("Hidden")));
}

TEST_F(FigureExport, PdfHasVectorsAndRealText) {
    const QByteArray pdf = figurePdf(figure, view, page);
    expectTheCurve(QImage::fromData(poppler("pdftoppm", {"-r", "192", "-png", "-"}, pdf)), 2);
    EXPECT_THAT(poppler("pdftotext", {"-", "-"}, pdf).toStdString(),
                testing::AllOf(HasSubstr("<b>x</b> & y"), HasSubstr("Rabbits")));
    EXPECT_FALSE(pdf.contains("/Subtype /Image"));
}

TEST_F(FigureExport, RefusesSizesThatCannotBeMade) {
    const auto expectRefusal = [&](auto write, const PageOptions& options, const char* cause) {
        EXPECT_THAT([&] { return write(figure, view, options); },
                    ThrowsMessage<InputError>(HasSubstr(cause)));
    };
    expectRefusal(figureSvg, {.size = {0, 500}}, "from 150 to 10000 pixels, not 0 by 500");
    expectRefusal(figurePdf, {.size = {500, 1'000'000}}, "not 500 by 1000000");
    expectRefusal(figurePng, {.dotsPerInch = -1}, "from 24 to 2400 dots per inch, not -1");
    expectRefusal(figurePng, {.size = {9000, 9000}}, "18000 by 18000 pixels is past the limit");
}

}  // namespace
}  // namespace meander::ui

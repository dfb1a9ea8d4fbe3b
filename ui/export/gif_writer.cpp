#include "export/gif_writer.h"

#include <QHash>
#include <QObject>

#include <algorithm>
#include <array>
#include <span>

#include <gif_lib.h>

#include "meander/outcome.h"

namespace meander::ui {
namespace {

constexpr int paletteSize = 256;

void requireWritten(bool written) {
    if (!written) {
        throw InputError(
            QObject::tr("There is not enough memory for the animation.").toStdString());
    }
}

int appendBytes(GifFileType* file, const GifByteType* bytes, int count) {
    std::ranges::copy(std::span(bytes, count),
                      std::back_inserter(*static_cast<QByteArray*>(file->UserData)));
    return count;
}

/// A chart has few colours besides the blends at its edges, so the commonest serve well.
QList<QRgb> commonestColours(const QImage& image) {
    QHash<QRgb, int> counts;
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) {
            if (x == 0 || image.pixel(x, y) != image.pixel(x - 1, y) || x % 8 == 0) {
                ++counts[image.pixel(x, y)];
            }
        }
    }
    QList<QRgb> colours = counts.keys();
    std::ranges::sort(colours, std::greater(),
                      [&](QRgb colour) { return std::pair(counts.value(colour), colour); });
    colours.resize(paletteSize, colours.front());
    return colours;
}

}  // namespace

GifWriter::GifWriter(QSize size)
    : file_(EGifOpen(&bytes_, appendBytes, nullptr),
            [](GifFileType* file) { EGifCloseFile(file, nullptr); }) {
    requireWritten(file_ != nullptr);
    EGifSetGifVersion(file_.get(), true);
    constexpr std::array<GifByteType, 3> forEver{1, 0, 0};
    requireWritten(EGifPutScreenDesc(file_.get(), size.width(), size.height(), 8, 0, nullptr) ==
                       GIF_OK &&
                   EGifPutExtensionLeader(file_.get(), APPLICATION_EXT_FUNC_CODE) == GIF_OK &&
                   EGifPutExtensionBlock(file_.get(), 11, "NETSCAPE2.0") == GIF_OK &&
                   EGifPutExtensionBlock(file_.get(), forEver.size(), forEver.data()) == GIF_OK &&
                   EGifPutExtensionTrailer(file_.get()) == GIF_OK);
}

void GifWriter::addFrame(const QImage& frame, int hundredthsOfSecond) {
    const QList<QRgb> colours = commonestColours(frame);
    QImage indexed = frame.convertToFormat(QImage::Format_Indexed8, colours);
    std::array<GifColorType, paletteSize> palette{};
    std::ranges::transform(colours, palette.begin(), [](QRgb colour) {
        return GifColorType{static_cast<GifByteType>(qRed(colour)),
                            static_cast<GifByteType>(qGreen(colour)),
                            static_cast<GifByteType>(qBlue(colour))};
    });
    const ColorMapObject map{paletteSize, 8, false, palette.data()};
    const GraphicsControlBlock timing{DISPOSE_DO_NOT, false, hundredthsOfSecond,
                                      NO_TRANSPARENT_COLOR};
    std::array<GifByteType, 4> block{};
    EGifGCBToExtension(&timing, block.data());
    requireWritten(
        EGifPutExtension(file_.get(), GRAPHICS_EXT_FUNC_CODE, block.size(), block.data()) ==
            GIF_OK &&
        EGifPutImageDesc(file_.get(), 0, 0, frame.width(), frame.height(), false, &map) == GIF_OK);
    for (int y = 0; y < frame.height(); ++y) {
        requireWritten(EGifPutLine(file_.get(), indexed.scanLine(y), frame.width()) == GIF_OK);
    }
}

QByteArray GifWriter::finish() && {
    file_.reset();
    return std::move(bytes_);
}

}  // namespace meander::ui

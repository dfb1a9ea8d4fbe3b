#pragma once

#include <QByteArray>
#include <QImage>

#include <memory>

struct GifFileType;

namespace meander::ui {

/// A looping animation, in the one format that slides and browsers all play. Throws InputError.
class GifWriter {
public:
    explicit GifWriter(QSize size);
    GifWriter(const GifWriter&) = delete;
    GifWriter& operator=(const GifWriter&) = delete;
    ~GifWriter() = default;

    void addFrame(const QImage& frame, int hundredthsOfSecond);
    [[nodiscard]] QByteArray finish() &&;

private:
    QByteArray bytes_;
    std::unique_ptr<GifFileType, void (*)(GifFileType*)> file_;
};

}  // namespace meander::ui

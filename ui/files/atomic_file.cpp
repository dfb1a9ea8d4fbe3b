#include "files/atomic_file.h"

#include <QDir>
#include <QSaveFile>

#include <ostream>

#include "meander/outcome.h"

namespace meander::ui {
namespace {

/// Lets the core's writers, which know no Qt, stream into a Qt file.
class DeviceBuffer : public std::streambuf {
public:
    explicit DeviceBuffer(QIODevice& device) : device_(&device) {}

protected:
    std::streamsize xsputn(const char* text, std::streamsize count) override {
        // A short write gives no cause. It is the next that fails with one.
        std::streamsize done = 0;
        for (qint64 part = 1; done < count && part > 0; done += std::max<qint64>(0, part)) {
            part = device_->write(text + done, count - done);
        }
        return done;
    }
    int_type overflow(int_type letter) override {
        return device_->putChar(traits_type::to_char_type(letter)) ? letter : traits_type::eof();
    }

private:
    QIODevice* device_;
};

}  // namespace

void writeAtomically(const QString& path, const std::function<bool(std::ostream&)>& write) {
    QSaveFile file(path);
    const auto failure = [&] {
        if (file.isOpen()) {
            file.flush();  // As after a short write, trying again gives the cause.
        }

        return InputError(QObject::tr("Could not write %1: %2.")
                              .arg(QDir::toNativeSeparators(path), file.errorString())
                              .toStdString());
    };
    if (!file.open(QIODevice::WriteOnly)) {
        throw failure();
    }
    DeviceBuffer buffer(file);
    std::ostream stream(&buffer);
    // A full disk should end a long export at once, not after its last row.
    stream.exceptions(std::ios::badbit);
    try {
        if (!write(stream)) {
            return;
        }
    } catch (const std::ios::failure&) {
        throw failure();
    }
    // Qt 6.4's commit takes no notice if the last of its buffer cannot be written.
    if (!file.flush() || !file.commit()) {
        throw failure();
    }
}

void writeAtomically(const QString& path, const QByteArray& bytes) {
    writeAtomically(path, [&](std::ostream& out) {
        out.write(bytes.constData(), bytes.size());
        return true;
    });
}

}  // namespace meander::ui

#pragma once

#include <QElapsedTimer>
#include <QObject>
#include <QTimer>

#include <optional>

namespace meander::ui {

class Document;

/// The instant that all charts point at: under the pointer, or where Play has got to.
class TimeCursor : public QObject {
    Q_OBJECT

public:
    explicit TimeCursor(Document& document);

    [[nodiscard]] std::optional<double> time() const;
    void hover(std::optional<double> time);

    [[nodiscard]] bool isPlaying() const { return ticker_.isActive(); }
    /// Playing goes on from a pause, and ends with the span.
    void setPlaying(bool playing);
    void rewind();

Q_SIGNALS:
    void moved();
    void playingChanged(bool playing);

private:
    void advance();

    Document* document_;
    std::optional<double> hovered_;
    std::optional<double> playedShare_;  ///< Of the span, so that it survives a change of span.
    QTimer ticker_;
    QElapsedTimer sinceTick_;
};

}  // namespace meander::ui

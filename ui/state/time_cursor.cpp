#include "state/time_cursor.h"

#include <cmath>
#include <utility>

#include "state/document.h"

namespace meander::ui {

TimeCursor::TimeCursor(Document& document) : document_(&document) {
    ticker_.setInterval(16);
    ticker_.setTimerType(Qt::PreciseTimer);
    connect(&ticker_, &QTimer::timeout, this, &TimeCursor::advance);
    connect(&document, &Document::modelSwitched, this, [this] {
        hovered_.reset();
        rewind();
    });
}

std::optional<double> TimeCursor::time() const {
    const Setup& setup = document_->setup();
    std::optional<double> time = hovered_;
    if (playedShare_ && (isPlaying() || !hovered_)) {
        time = std::lerp(setup.span().low, setup.span().high, *playedShare_);
    }
    return time && setup.model().discrete ? std::round(*time) : time;
}

void TimeCursor::hover(std::optional<double> time) {
    if (std::exchange(hovered_, time) != time && !isPlaying()) {
        Q_EMIT moved();
    }
}

void TimeCursor::setPlaying(bool playing) {
    if (playing == isPlaying()) {
        return;
    }
    if (playing) {
        playedShare_ = playedShare_.value_or(0);
        sinceTick_.start();
        ticker_.start();
    } else {
        ticker_.stop();
    }
    Q_EMIT playingChanged(playing);
    Q_EMIT moved();
}

void TimeCursor::rewind() {
    playedShare_.reset();
    setPlaying(false);
    Q_EMIT moved();
}

void TimeCursor::advance() {
    constexpr double millisecondsPerSpan = 12'000;
    *playedShare_ += static_cast<double>(sinceTick_.restart()) / millisecondsPerSpan;
    if (*playedShare_ > 1) {
        rewind();
    } else {
        Q_EMIT moved();
    }
}

}  // namespace meander::ui

#pragma once

#include <QAbstractSlider>

#include <optional>

#include "controls/slider_ticks.h"
#include "document/slider_scale.h"

namespace meander::ui {

/// A slider over real numbers. It only asks for a new number; its owner says what to show.
/// A drag lies between sliderPressed and sliderReleased.
class ValueSlider : public QAbstractSlider {
    Q_OBJECT

public:
    ValueSlider();

    /// During a drag the scale stays as it was.
    void display(double number, const SliderScale& scale);
    /// The number that the model's text gives, at which a drag catches.
    void setWritten(double number) { written_ = number; }
    /// The variable in whose colour it is drawn; unset for the accent colour.
    void setSeries(std::optional<std::size_t> series);

    /// A click on a tick goes exactly there.
    void setTicks(std::vector<SliderTick> ticks);

    [[nodiscard]] double number() const { return number_; }
    [[nodiscard]] const SliderScale& scale() const { return scale_; }
    /// Where the middle of the handle is for a number.
    [[nodiscard]] QPoint positionOf(double number) const;

    [[nodiscard]] QSize sizeHint() const override { return {160, 20}; }

Q_SIGNALS:
    void numberChosen(double number);
    void resetRequested();

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    [[nodiscard]] double trackLength() const;
    [[nodiscard]] double xOf(double number) const;
    void dragTo(double x);
    [[nodiscard]] const SliderTick* tickNear(double x) const;

    SliderScale scale_;
    double number_ = 0;
    double written_ = 0;
    std::optional<std::size_t> series_;
    std::vector<SliderTick> ticks_;
    double grip_ = 0;  ///< How far from its middle the handle was seized.
    double lastX_ = 0;
    bool displaying_ = false;
};

}  // namespace meander::ui

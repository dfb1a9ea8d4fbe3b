#pragma once

class QWidget;

// How much larger than usual the window draws its type, controls and charts. A change reaches
// widgets as a FontChange event. Exported figures take no notice of it.
namespace meander::ui {

inline constexpr int usualTypeSize = 13;

[[nodiscard]] double magnification();
void setMagnification(double factor);

[[nodiscard]] int magnified(int pixels);

// As setPixelSize and setFixedSize, but they follow the magnification. A length of 0 is left free.
void setTypeSize(QWidget* widget, int pixels);
void setMagnifiedSize(QWidget* widget, int width, int height);

}  // namespace meander::ui

#include "theme/magnification.h"

#include <QApplication>
#include <QToolTip>
#include <QWidget>

namespace meander::ui {
namespace {

constexpr const char* typeSizeProperty = "typeSize";
constexpr const char* sizeProperty = "usualSize";

void follow(QWidget* widget) {
    if (const int pixels = widget->property(typeSizeProperty).toInt(); pixels > 0) {
        QFont font = widget->font();
        font.setPixelSize(magnified(pixels));
        widget->setFont(font);
    }
    const QSize size = widget->property(sizeProperty).toSize();
    if (size.width() > 0) {
        widget->setFixedWidth(magnified(size.width()));
    }
    if (size.height() > 0) {
        widget->setFixedHeight(magnified(size.height()));
    }
}

}  // namespace

double magnification() {
    return std::max(1.0, static_cast<double>(QApplication::font().pixelSize()) / usualTypeSize);
}

void setMagnification(double factor) {
    QFont font = QApplication::font();
    font.setPixelSize(qRound(usualTypeSize * factor));
    QApplication::setFont(font);
    QToolTip::setFont(font);
    for (QWidget* widget : QApplication::allWidgets()) {
        follow(widget);
        widget->updateGeometry();
    }
}

int magnified(int pixels) {
    return qRound(pixels * magnification());
}

void setTypeSize(QWidget* widget, int pixels) {
    widget->setProperty(typeSizeProperty, pixels);
    follow(widget);
}

void setMagnifiedSize(QWidget* widget, int width, int height) {
    widget->setProperty(sizeProperty, QSize(width, height));
    follow(widget);
}

}  // namespace meander::ui

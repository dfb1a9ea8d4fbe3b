#include <QApplication>
#include <QFont>
#include <QPalette>

#include "theme/theme.h"

namespace meander::ui {

void applyAppearance(Appearance appearance) {
    const Theme& theme = appearance == Appearance::Dark ? Theme::dark() : Theme::light();
    QPalette palette(theme.paper, theme.paper);
    palette.setColor(QPalette::Base, theme.paper);
    QApplication::setStyle("Fusion");
    QApplication::setPalette(palette);
    QFont font("Inter");
    font.setPixelSize(13);
    QApplication::setFont(font);
}

}  // namespace meander::ui

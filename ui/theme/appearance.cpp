#include <QApplication>
#include <QFont>
#include <QPalette>
#include <QProcess>
#include <QToolTip>

#include "theme/flat_style.h"
#include "theme/magnification.h"
#include "theme/theme.h"

namespace meander::ui {
namespace {

/// Qt 6.4 does not read GNOME's switch between light and dark.
bool gnomePrefersDark() {
    if (!qEnvironmentVariable("XDG_CURRENT_DESKTOP").contains("GNOME")) {
        return false;
    }
    QProcess settings;
    settings.start("gsettings", {"get", "org.gnome.desktop.interface", "color-scheme"});
    return settings.waitForFinished(300) && settings.readAllStandardOutput().contains("dark");
}

bool desktopIsDark() {
    // A palette in which nothing is set gives way to the desktop's.
    QApplication::setPalette(QPalette());
    return QApplication::palette().color(QPalette::Window).lightness() < 128 ||
           qEnvironmentVariable("GTK_THEME").contains("dark", Qt::CaseInsensitive) ||
           gnomePrefersDark();
}

QPalette paletteOf(const Theme& theme) {
    QPalette palette(theme.paper, theme.paper);
    const auto set = [&](const QColor& colour, std::initializer_list<QPalette::ColorRole> roles) {
        for (const QPalette::ColorRole role : roles) {
            palette.setColor(role, colour);
        }
    };
    set(theme.paper, {QPalette::Window, QPalette::Base, QPalette::Button, QPalette::Light,
                      QPalette::ToolTipBase});
    set(theme.text, {QPalette::WindowText, QPalette::Text, QPalette::ButtonText,
                     QPalette::HighlightedText, QPalette::ToolTipText});
    set(theme.border, {QPalette::Mid, QPalette::Midlight, QPalette::Dark, QPalette::Shadow});
    set(theme.accent, {QPalette::Link, QPalette::LinkVisited});
    set(theme.backdrop, {QPalette::AlternateBase});
    set(theme.muted, {QPalette::PlaceholderText});
    set(theme.bad, {QPalette::BrightText});
    set(blend(theme.paper, theme.accent, 0.25F), {QPalette::Highlight});
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText}) {
        palette.setColor(QPalette::Disabled, role, theme.faint);
    }
    return palette;
}

}  // namespace

void applyAppearance(Appearance appearance) {
    if (dynamic_cast<FlatStyle*>(QApplication::style()) == nullptr) {
        QApplication::setStyle(new FlatStyle);
        QFont font = QApplication::font();
        font.setFamilies({"Inter", font.family(), "DejaVu Sans"});
        font.setPixelSize(usualTypeSize);
        QApplication::setFont(font);
        QToolTip::setFont(font);
    }
    const bool dark =
        appearance == Appearance::Dark || (appearance == Appearance::System && desktopIsDark());
    const QPalette palette = paletteOf(dark ? Theme::dark() : Theme::light());
    QApplication::setPalette(palette);
    QToolTip::setPalette(palette);
}

}  // namespace meander::ui

#include "theme/theme.h"

#include <QGuiApplication>
#include <QPalette>

#include <algorithm>
#include <cmath>

namespace meander::ui {

QColor Theme::rampColour(double shade) {
    // Points of viridis, by van der Walt and Smith, short of the ends that fade into the paper.
    constexpr std::array<QRgb, 7> stops{0x472D7B, 0x3B528B, 0x2C728E, 0x21918C,
                                        0x28AE80, 0x5EC962, 0xC2DF23};
    const double along = std::clamp(shade, 0.0, 1.0) * (stops.size() - 1);
    const std::size_t below = std::min(static_cast<std::size_t>(along), stops.size() - 2);
    const auto mixed = [&](int (*part)(QRgb)) {
        return qRound(std::lerp(part(stops.at(below)), part(stops.at(below + 1)),
                                along - static_cast<double>(below)));
    };
    return {mixed(qRed), mixed(qGreen), mixed(qBlue)};
}

const Theme& Theme::light() {
    static const Theme theme{
        .backdrop = 0xF3F4F7,
        .paper = 0xFFFFFF,
        .border = 0xDDE1E7,
        .grid = 0xECEEF2,
        .text = 0x1B2230,
        .muted = 0x626B7C,
        .faint = 0xA9B0BC,
        .accent = 0x0072B2,
        .selection = 0xE2EFF9,
        .good = 0x00875F,
        .warning = 0xA86400,
        .bad = 0xC4321C,
        .series = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x8C7B00}};
    return theme;
}

const Theme& Theme::dark() {
    static const Theme theme{
        .backdrop = 0x14171C,
        .paper = 0x1E222A,
        .border = 0x363C48,
        .grid = 0x2A2F39,
        .text = 0xE7EAF0,
        .muted = 0x9EA7B6,
        .faint = 0x5E6777,
        .accent = 0x56B4E9,
        .selection = 0x21394D,
        .good = 0x2FC497,
        .warning = 0xE6A93A,
        .bad = 0xFF8068,
        .series = {0x56B4E9, 0xF0822D, 0x1FBF92, 0xDD92BB, 0xE6B422, 0x3D8BD0, 0xF0E442}};
    return theme;
}

const Theme& Theme::current() {
    return QGuiApplication::palette().color(QPalette::Base).lightness() < 128 ? dark() : light();
}

}  // namespace meander::ui

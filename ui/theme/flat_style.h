#pragma once

#include <QProxyStyle>

namespace meander::ui {

/// Fusion with hairlines for bevels, in the colours of the current Theme. It is a style and not a
/// style sheet so that arrows and ticks are drawn sharp at any scale, and palettes keep working.
class FlatStyle : public QProxyStyle {
public:
    FlatStyle() : QProxyStyle("Fusion") {}

    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override;
    void drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                     const QWidget* widget) const override;
    void drawComplexControl(ComplexControl control, const QStyleOptionComplex* option,
                            QPainter* painter, const QWidget* widget) const override;

    int pixelMetric(PixelMetric metric, const QStyleOption* option,
                    const QWidget* widget) const override;
    int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                  QStyleHintReturn* answer) const override;
    QSize sizeFromContents(ContentsType type, const QStyleOption* option, const QSize& contents,
                           const QWidget* widget) const override;
    QRect subElementRect(SubElement element, const QStyleOption* option,
                         const QWidget* widget) const override;
    QRect subControlRect(ComplexControl control, const QStyleOptionComplex* option, SubControl part,
                         const QWidget* widget) const override;

    using QProxyStyle::polish;
    void polish(QWidget* widget) override;

private:
    void drawToolButton(const QStyleOptionComplex& option, QPainter* painter,
                        const QWidget* widget) const;
    void drawLabel(const QStyleOption& option, const QString& text, const QColor& colour,
                   QPainter* painter, const QWidget* widget) const;
};

/// The room that a tool button keeps for the arrow of its menu.
inline constexpr int menuArrowWidth = 12;

/// `from`, taken a share of the way towards `to`.
[[nodiscard]] QColor blend(const QColor& from, const QColor& to, float share);

/// A rounded box with a hairline just inside `rect`.
void drawPanel(QPainter* painter, const QRectF& rect, const QColor& fill,
               const QColor& outline = Qt::transparent, double radius = 5);

}  // namespace meander::ui

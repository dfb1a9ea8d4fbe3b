#include "theme/flat_style.h"

#include <QAbstractButton>
#include <QPainter>
#include <QStyleOption>

#include "theme/role.h"
#include "theme/theme.h"

namespace meander::ui {
namespace {

bool has(const QStyleOption& option, QStyle::State flags) {
    return option.state.testFlags(flags);
}

bool isHovered(const QStyleOption& option) {
    // A button is not told when the pointer leaves it under a menu or a dialog.
    const auto* button = qobject_cast<const QAbstractButton*>(option.styleObject);
    return has(option, QStyle::State_MouseOver | QStyle::State_Enabled) &&
           (button == nullptr || button->rect().contains(button->mapFromGlobal(QCursor::pos())));
}

bool hasKeyboardFocus(const QStyleOption& option) {
    return has(option, QStyle::State_HasFocus | QStyle::State_KeyboardFocusChange);
}

void drawStroke(QPainter* painter, const QPolygonF& points, const QColor& colour, double width) {
    painter->save();
    painter->setRenderHint(QPainter::Antialiasing);
    painter->setPen(QPen(colour, width, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter->drawPolyline(points);
    painter->restore();
}

void drawArrow(QPainter* painter, QPointF centre, const QColor& colour,
               Qt::ArrowType way = Qt::DownArrow) {
    const double tip = way == Qt::DownArrow ? 1.5 : -1.5;
    drawStroke(painter, QPolygonF({{-3, -tip}, {0, tip}, {3, -tip}}).translated(centre), colour,
               1.3);
}

void drawBar(QPainter* painter, const QRect& rect, int hairlineY) {
    painter->fillRect(rect, Theme::current().paper);
    painter->fillRect(rect.left(), hairlineY, rect.width(), 1, Theme::current().border);
}

void drawField(const QStyleOption& option, QPainter* painter, const QWidget* widget) {
    const Theme& theme = Theme::current();
    QColor outline = isHovered(option) ? theme.faint : theme.border;
    if (has(option, QStyle::State_HasFocus)) {
        outline = theme.accent;
    }
    drawPanel(painter, option.rect, theme.paper,
              roleOf(widget) == Role::Problem ? theme.bad : outline);
}

void drawButton(const QStyleOption& option, QPainter* painter, bool stressed = false) {
    const Theme& theme = Theme::current();
    const bool down = has(option, QStyle::State_Sunken) || has(option, QStyle::State_On);
    const QColor resting = isHovered(option) ? theme.grid : theme.paper;
    drawPanel(painter, option.rect, down ? theme.selection : resting,
              stressed || hasKeyboardFocus(option) ? theme.accent : theme.border);
}

void drawCheckBox(const QStyleOption& option, QPainter* painter) {
    const Theme& theme = Theme::current();
    const QPoint centre = option.rect.center();
    const QRectF box(centre.x() - 6, centre.y() - 6, 14, 14);
    if (!has(option, QStyle::State_On)) {
        drawPanel(painter, box, theme.paper, isHovered(option) ? theme.accent : theme.faint, 3);
        return;
    }
    const QColor fill = has(option, QStyle::State_Enabled) ? theme.accent : theme.faint;
    drawPanel(painter, box, fill, fill, 3);
    drawStroke(painter, QPolygonF({{-3.2, 0.2}, {-1, 2.5}, {3.2, -2.5}}).translated(box.center()),
               theme.paper, 1.6);
}

void drawProgress(const QStyleOptionProgressBar& bar, QPainter* painter) {
    QRectF track(bar.rect.left(), bar.rect.center().y() - 1, bar.rect.width(), 4);
    drawPanel(painter, track, Theme::current().border, Qt::transparent, 2);
    const double length = static_cast<double>(bar.maximum) - bar.minimum;
    const double share =
        length > 0 ? (static_cast<double>(bar.progress) - bar.minimum) / length : 1;
    if (share > 0) {
        track.setWidth(track.width() * share);
        drawPanel(painter, track, Theme::current().accent, Qt::transparent, 2);
    }
}

QColor toolButtonInk(const QStyleOption& option, std::optional<Role> role) {
    const Theme& theme = Theme::current();
    if (!has(option, QStyle::State_Enabled)) {
        return theme.faint;
    }
    if (role == Role::Link || has(option, QStyle::State_On)) {
        return theme.accent;
    }
    return role == Role::Quiet && !isHovered(option) ? theme.muted : theme.text;
}

}  // namespace

QColor blend(const QColor& from, const QColor& to, float share) {
    const auto mix = [share](float a, float b) { return a + (b - a) * share; };
    return QColor::fromRgbF(mix(from.redF(), to.redF()), mix(from.greenF(), to.greenF()),
                            mix(from.blueF(), to.blueF()));
}

void drawPanel(QPainter* painter, const QRectF& rect, const QColor& fill, const QColor& outline,
               double radius) {
    painter->save();
    painter->setRenderHint(QPainter::Antialiasing);
    painter->setPen(outline.alpha() == 0 ? fill : outline);
    painter->setBrush(fill);
    painter->drawRoundedRect(rect.adjusted(0.5, 0.5, -0.5, -0.5), radius, radius);
    painter->restore();
}

void FlatStyle::drawPrimitive(PrimitiveElement element, const QStyleOption* option,
                              QPainter* painter, const QWidget* widget) const {
    const Theme& theme = Theme::current();
    switch (element) {
    case PE_Widget:
        if (roleOf(widget) == Role::Card) {
            drawPanel(painter, option->rect, theme.paper, theme.border, 6);
        } else if (roleOf(widget) == Role::Backdrop) {
            painter->fillRect(option->rect, theme.backdrop);
        }
        return;
    case PE_PanelLineEdit:
        if (const auto* frame = qstyleoption_cast<const QStyleOptionFrame*>(option);
            frame != nullptr && frame->lineWidth > 0) {
            drawField(*option, painter, widget);
            return;
        }
        break;
    case PE_PanelButtonCommand: {
        const auto* button = qstyleoption_cast<const QStyleOptionButton*>(option);
        drawButton(*option, painter,
                   button != nullptr && button->features.testFlag(button->DefaultButton));
        return;
    }
    case PE_IndicatorCheckBox:
    case PE_IndicatorItemViewItemCheck:
        drawCheckBox(*option, painter);
        return;
    case PE_PanelMenu:
    case PE_PanelTipLabel:
        painter->fillRect(option->rect, theme.paper);
        [[fallthrough]];
    case PE_Frame:
    case PE_FrameMenu:
        drawPanel(painter, option->rect, Qt::transparent, theme.border, 0);
        return;
    case PE_PanelStatusBar:
        drawBar(painter, option->rect, option->rect.top());
        return;
    case PE_FrameFocusRect:
        if (has(*option, State_KeyboardFocusChange) &&
            (widget == nullptr || !widget->inherits("QPushButton"))) {
            drawPanel(painter, option->rect, Qt::transparent, theme.accent, 4);
        }
        return;
    case PE_FrameStatusBarItem:
    case PE_FrameTabBarBase:
    case PE_FrameTabWidget:
    case PE_IndicatorToolBarHandle:
    case PE_IndicatorToolBarSeparator:
    case PE_PanelScrollAreaCorner:
        return;
    default:
        break;
    }
    QProxyStyle::drawPrimitive(element, option, painter, widget);
}

void FlatStyle::drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                            const QWidget* widget) const {
    const Theme& theme = Theme::current();
    const QRect rect = option->rect;
    const bool selected = has(*option, State_Selected | State_Enabled);
    const auto* item = qstyleoption_cast<const QStyleOptionMenuItem*>(option);
    const auto* tab = qstyleoption_cast<const QStyleOptionTab*>(option);
    const auto* progress = qstyleoption_cast<const QStyleOptionProgressBar*>(option);
    if (element == CE_ToolBar || element == CE_HeaderSection || element == CE_HeaderEmptyArea) {
        drawBar(painter, rect, rect.bottom());
    } else if (element == CE_MenuBarEmptyArea) {
        painter->fillRect(rect, theme.paper);
    } else if (element == CE_MenuBarItem && item != nullptr) {
        painter->fillRect(rect, theme.paper);
        if (selected) {
            drawPanel(painter, rect.adjusted(0, 2, 0, -1), theme.selection);
        }
        drawLabel(*option, item->text, theme.text, painter, widget);
    } else if (element == CE_MenuItem && item != nullptr && item->menuItemType == item->Separator &&
               item->text.isEmpty()) {
        drawBar(painter, rect, rect.center().y());
    } else if (element == CE_MenuItem && item != nullptr) {
        if (selected) {
            drawPanel(painter, rect, theme.selection);
        }
        QStyleOptionMenuItem resting = *item;
        resting.state &= ~State_Selected;
        QProxyStyle::drawControl(element, &resting, painter, widget);
    } else if (element == CE_TabBarTab && tab != nullptr) {
        painter->save();
        QFont font = painter->font();
        font.setWeight(selected ? QFont::DemiBold : QFont::Normal);
        painter->setFont(font);
        drawLabel(*option, tab->text, selected || isHovered(*option) ? theme.text : theme.muted,
                  painter, widget);
        painter->restore();
        if (selected) {
            painter->fillRect(rect.left() + 6, rect.bottom() - 1, rect.width() - 12, 2,
                              theme.accent);
        }
        if (hasKeyboardFocus(*option)) {
            drawPanel(painter, rect.adjusted(1, 2, -1, -3), Qt::transparent, theme.accent);
        }
    } else if (element == CE_ProgressBar && progress != nullptr) {
        drawProgress(*progress, painter);
    } else if (element == CE_Splitter) {
        if (isHovered(*option)) {
            const QPoint centre = rect.center();
            const QRect grip =
                rect.width() < rect.height() ? QRect(0, -16, 2, 32) : QRect(-16, 0, 32, 2);
            painter->fillRect(grip.translated(centre), theme.faint);
        }
    } else if (element != CE_SizeGrip &&
               (element != CE_ShapedFrame || roleOf(widget) != Role::Card)) {
        QProxyStyle::drawControl(element, option, painter, widget);
    }
}

void FlatStyle::drawComplexControl(ComplexControl control, const QStyleOptionComplex* option,
                                   QPainter* painter, const QWidget* widget) const {
    const Theme& theme = Theme::current();
    if (control == CC_ToolButton) {
        drawToolButton(*option, painter, widget);
    } else if (control == CC_ComboBox) {
        drawField(*option, painter, widget);
        drawArrow(painter, {option->rect.right() - 12.0, QRectF(option->rect).center().y()},
                  has(*option, State_Enabled) ? theme.muted : theme.faint);
    } else if (control == CC_SpinBox) {
        drawField(*option, painter, widget);
        const auto centreOf = [&](SubControl part) {
            return QRectF(subControlRect(control, option, part, widget)).center();
        };
        drawArrow(painter, centreOf(SC_SpinBoxUp) + QPointF(0, 2), theme.muted, Qt::UpArrow);
        drawArrow(painter, centreOf(SC_SpinBoxDown) - QPointF(0, 2), theme.muted);
    } else if (control == CC_ScrollBar) {
        painter->fillRect(option->rect, theme.paper);
        const auto* bar = qstyleoption_cast<const QStyleOptionSlider*>(option);
        if (bar == nullptr || bar->minimum == bar->maximum) {
            return;
        }
        const QRect handle = subControlRect(control, option, SC_ScrollBarSlider, widget);
        const bool lit = isHovered(*option) || has(*option, State_Sunken);
        drawPanel(painter, handle.adjusted(2, 2, -2, -2),
                  lit ? theme.faint : blend(theme.border, theme.faint, 0.3F), Qt::transparent, 2.5);
    } else {
        QProxyStyle::drawComplexControl(control, option, painter, widget);
    }
}

void FlatStyle::drawToolButton(const QStyleOptionComplex& option, QPainter* painter,
                               const QWidget* widget) const {
    const auto* button = qstyleoption_cast<const QStyleOptionToolButton*>(&option);
    if (button == nullptr) {
        return;
    }
    const Theme& theme = Theme::current();
    const std::optional<Role> role = roleOf(widget);
    if (role != Role::Quiet && role != Role::Link) {
        drawButton(option, painter);
    } else if (hasKeyboardFocus(option)) {
        drawPanel(painter, option.rect, Qt::transparent, theme.accent);
    } else if (isHovered(option) || has(option, State_Sunken)) {
        drawPanel(painter, option.rect, theme.grid);
    }
    const QColor ink = toolButtonInk(option, role);
    QStyleOptionToolButton label = *button;
    const int padding = role ? 0 : 6;
    label.rect.adjust(padding, 0, -padding, 0);
    if (button->features.testFlag(QStyleOptionToolButton::HasMenu)) {
        drawArrow(painter, {label.rect.right() - 8.0, QRectF(option.rect).center().y() + 0.5}, ink);
        label.rect.adjust(0, 0, -menuArrowWidth, 0);
    }
    if (button->icon.isNull() && button->arrowType == Qt::NoArrow) {
        label.toolButtonStyle = Qt::ToolButtonTextOnly;
    }
    label.palette.setColor(QPalette::ButtonText, ink);
    QProxyStyle::drawControl(CE_ToolButtonLabel, &label, painter, widget);
}

void FlatStyle::drawLabel(const QStyleOption& option, const QString& text, const QColor& colour,
                          QPainter* painter, const QWidget* widget) const {
    const bool underline = styleHint(SH_UnderlineShortcut, &option, widget, nullptr) != 0;
    painter->save();
    painter->setPen(has(option, State_Enabled) ? colour : Theme::current().faint);
    painter->drawText(option.rect,
                      Qt::AlignCenter | (underline ? Qt::TextShowMnemonic : Qt::TextHideMnemonic),
                      text);
    painter->restore();
}

}  // namespace meander::ui

#include <QHeaderView>
#include <QSplitterHandle>
#include <QStyleOption>

#include <algorithm>

#include "theme/flat_style.h"
#include "theme/magnification.h"
#include "theme/role.h"
#include "theme/theme.h"

namespace meander::ui {
namespace {

constexpr int controlHeight = 28;

QSize toolButtonSize(const QStyleOption* option, QSize contents, const QWidget* widget) {
    const auto* button = qstyleoption_cast<const QStyleOptionToolButton*>(option);
    if (button != nullptr && button->features.testFlag(QStyleOptionToolButton::HasMenu)) {
        contents.rwidth() += menuArrowWidth;
    }
    return roleOf(widget) ? QSize(contents.width() + 6, std::max(contents.height(), 22))
                          : QSize(contents.width() + 16,
                                  std::max(contents.height(), magnified(controlHeight)));
}

/// A scroll bar has no arrows: its groove is its whole length.
QRect scrollBarRect(const QStyleOptionSlider& bar, QStyle::SubControl part) {
    const bool across = bar.orientation == Qt::Horizontal;
    const int length = across ? bar.rect.width() : bar.rect.height();
    const double total = static_cast<double>(bar.maximum) - bar.minimum + bar.pageStep;
    const int fair = total > 0 ? static_cast<int>(bar.pageStep / total * length) : length;
    const int handle = std::min(length, std::max(fair, 32));
    const int start = QStyle::sliderPositionFromValue(bar.minimum, bar.maximum, bar.sliderPosition,
                                                      length - handle, bar.upsideDown);
    const auto stretch = [&](int from, int to) {
        return across ? QRect(from, 0, to - from, bar.rect.height())
                      : QRect(0, from, bar.rect.width(), to - from);
    };
    switch (part) {
    case QStyle::SC_ScrollBarGroove:
        return stretch(0, length);
    case QStyle::SC_ScrollBarSubPage:
        return stretch(0, start);
    case QStyle::SC_ScrollBarSlider:
        return stretch(start, start + handle);
    case QStyle::SC_ScrollBarAddPage:
        return stretch(start + handle, length);
    default:
        return {};
    }
}

}  // namespace

int FlatStyle::pixelMetric(PixelMetric metric, const QStyleOption* option,
                           const QWidget* widget) const {
    switch (metric) {
    case PM_ScrollBarExtent:
        return 10;
    case PM_SplitterWidth:
        return 8;
    case PM_ToolBarItemSpacing:
    case PM_ToolBarItemMargin:
    case PM_ToolBarSeparatorExtent:
        return 6;
    case PM_MenuHMargin:
    case PM_MenuVMargin:
    case PM_MenuBarHMargin:
    case PM_ToolTipLabelFrameWidth:
        return 4;
    case PM_IndicatorWidth:
    case PM_IndicatorHeight:
        return magnified(QProxyStyle::pixelMetric(metric, option, widget));
    case PM_TabBarTabHSpace:
    case PM_ToolBarIconSize:
        return 16;
    case PM_MenuBarItemSpacing:
    case PM_TabBarTabOverlap:
    case PM_TabBarBaseOverlap:
        return 0;
    default:
        return QProxyStyle::pixelMetric(metric, option, widget);
    }
}

int FlatStyle::styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                         QStyleHintReturn* answer) const {
    switch (hint) {
    case SH_ComboBox_Popup:
    case SH_ComboBox_AllowWheelScrolling:
    case SH_DialogButtonBox_ButtonsHaveIcons:
    case SH_EtchDisabledText:
    case SH_UnderlineShortcut:
        return 0;
    case SH_Table_GridLineColor:
        return static_cast<int>(Theme::current().grid.rgba());
    default:
        return QProxyStyle::styleHint(hint, option, widget, answer);
    }
}

QSize FlatStyle::sizeFromContents(ContentsType type, const QStyleOption* option,
                                  const QSize& contents, const QWidget* widget) const {
    const QSize size = QProxyStyle::sizeFromContents(type, option, contents, widget);
    const QSize roomy = QSize(size.width() + 10, std::max(size.height(), controlHeight));
    switch (type) {
    case CT_ToolButton:
        return toolButtonSize(option, contents, widget);
    case CT_PushButton:
    case CT_ComboBox:
    case CT_LineEdit:
    case CT_SpinBox:
        return roomy;
    case CT_MenuBarItem:
        return {contents.width() + 20, magnified(26)};
    case CT_TabBarTab:
        return {size.width(), magnified(30)};
    case CT_ProgressBar:
        return {size.width(), 8};
    case CT_ItemViewItem:
    case CT_HeaderSection:
        return size.expandedTo({0, 26});
    case CT_MenuItem: {
        const auto* item = qstyleoption_cast<const QStyleOptionMenuItem*>(option);
        const bool separator = item != nullptr && item->menuItemType == item->Separator;
        return separator ? size.expandedTo({0, 7}) : (size + QSize(16, 0)).expandedTo({0, 26});
    }
    default:
        return size;
    }
}

QRect FlatStyle::subElementRect(SubElement element, const QStyleOption* option,
                                const QWidget* widget) const {
    const QRect rect = QProxyStyle::subElementRect(element, option, widget);
    const auto* frame = qstyleoption_cast<const QStyleOptionFrame*>(option);
    const bool framed = element == SE_LineEditContents && frame != nullptr && frame->lineWidth > 0;
    return framed ? rect.adjusted(4, 0, -4, 0) : rect;
}

QRect FlatStyle::subControlRect(ComplexControl control, const QStyleOptionComplex* option,
                                SubControl part, const QWidget* widget) const {
    if (const auto* bar = qstyleoption_cast<const QStyleOptionSlider*>(option);
        control == CC_ScrollBar && bar != nullptr) {
        return scrollBarRect(*bar, part);
    }
    if (control == CC_ComboBox && part == SC_ComboBoxEditField) {
        return option->rect.adjusted(7, 1, -20, -1);
    }
    return QProxyStyle::subControlRect(control, option, part, widget);
}

void FlatStyle::polish(QWidget* widget) {
    QProxyStyle::polish(widget);
    if (auto* header = qobject_cast<QHeaderView*>(widget)) {
        header->setHighlightSections(false);
    }
    if (qobject_cast<QSplitterHandle*>(widget) != nullptr) {
        // The backdrop shows through.
        widget->setAttribute(Qt::WA_OpaquePaintEvent, false);
    }
}

}  // namespace meander::ui

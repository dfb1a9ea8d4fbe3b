#include "controls/small_widgets.h"

#include <QAbstractItemView>
#include <QCoreApplication>
#include <QScrollArea>
#include <QStylePainter>
#include <QWheelEvent>

#include <algorithm>

#include "controls/number_field.h"
#include "theme/flat_style.h"
#include "theme/magnification.h"
#include "theme/theme.h"

namespace meander::ui {
namespace {

QBoxLayout* filled(QBoxLayout* box, std::initializer_list<LayoutEntry> entries,
                   const LayoutOptions& options) {
    box->setContentsMargins(options.margins);
    box->setSpacing(options.spacing);
    for (const auto& [content, stretch] : entries) {
        if (const auto* widget = std::get_if<QWidget*>(&content)) {
            box->addWidget(*widget, stretch);
        } else if (const auto* layout = std::get_if<QLayout*>(&content)) {
            box->addLayout(*layout, stretch);
        } else if (const auto* gap = std::get_if<Gap>(&content)) {
            box->addSpacing(gap->pixels);
        } else {
            box->addStretch(stretch);
        }
    }
    return box;
}

void chainTabs(const QLayout* layout, QWidget*& previous) {
    for (int index = 0; layout != nullptr && index < layout->count(); ++index) {
        QLayoutItem* item = layout->itemAt(index);
        QWidget* widget = item->widget();
        if (widget != nullptr && widget != previous && widget->focusPolicy() != Qt::NoFocus) {
            QWidget::setTabOrder(previous, widget);
            previous = widget;
        }
        chainTabs(widget == nullptr ? item->layout() : widget->layout(), previous);
    }
}

void activateLayouts(const QWidget* widget) {
    for (const QWidget* child : widget->findChildren<QWidget*>(Qt::FindDirectChildrenOnly)) {
        if (!child->isHidden()) {
            activateLayouts(child);
        }
    }
    if (widget->layout() != nullptr) {
        widget->layout()->activate();
    }
}

}  // namespace

QString describe(const Naming& naming) {
    const std::string unit = naming.unit.empty() ? "" : " (" + naming.unit + ")";
    return QString::fromStdString(naming.label + unit).trimmed();
}

QLabel* makeLabel(const QString& text, std::optional<Role> role) {
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    if (role) {
        setRole(label, *role);
    }
    return label;
}

QLabel* makeParagraph(Role role) {
    QLabel* label = makeLabel({}, role);
    setTypeSize(label, 12);
    label->setWordWrap(true);
    label->setMinimumWidth(1);
    return label;
}

QLabel* makeProblemLabel(std::initializer_list<NumberField*> fields) {
    QLabel* label = named("problem", makeParagraph(Role::Problem));
    label->hide();
    for (NumberField* field : fields) {
        QObject::connect(field, &NumberField::problemChanged, label,
                         [label](const QString& text) { setTextOrHide(*label, text); });
    }
    return label;
}

QToolButton* makeTextButton(const QString& text, Role role) {
    auto* button = new QToolButton;
    button->setText(text);
    setRole(button, role);
    return button;
}

void setTextOrHide(QLabel& label, const QString& text) {
    label.setText(text);
    label.setVisible(!text.isEmpty());
}

ElidedLabel::ElidedLabel() {
    setTextFormat(Qt::PlainText);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    setTypeSize(this, 12);
}

void ElidedLabel::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setPen(Theme::current().muted);
    QString shown = text();
    if (fontMetrics().horizontalAdvance(shown) > width() && shown.endsWith(u')')) {
        shown = shown.left(shown.lastIndexOf(u" ("));
    }
    painter.drawText(rect(), static_cast<int>(alignment()),
                     fontMetrics().elidedText(shown, Qt::ElideRight, width()));
}

SignButton::SignButton(Sign sign) : sign_(sign) {
    setFixedSize(18, 18);
    setCursor(Qt::PointingHandCursor);
}

void SignButton::paintEvent(QPaintEvent* /*event*/) {
    if (!isEnabled()) {
        return;
    }
    const Theme& theme = Theme::current();
    QPainter painter(this);
    if (underMouse() || hasFocus()) {
        drawPanel(&painter, rect(), theme.grid, hasFocus() ? theme.accent : theme.grid, 4);
    }
    const QColor resting = sign_ == Sign::More && !underMouse() ? theme.faint : theme.muted;
    painter.setRenderHint(QPainter::Antialiasing);
    painter.translate(QRectF(rect()).center());
    painter.setPen(QPen(isChecked() ? theme.accent : resting, sign_ == Sign::More ? 2.4 : 1.3,
                        Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    if (sign_ == Sign::More) {
        painter.drawPoints(QPolygonF({{-4, 0}, {0, 0}, {4, 0}}));
    } else {
        painter.drawArc(QRectF(-4.3, -4.3, 8.6, 8.6), 150 * 16, -310 * 16);
        painter.drawPolyline(QPolygonF({{-4.4, -4.8}, {-4.2, -1.6}, {-1, -1.8}}));
    }
}

Chooser::Chooser(const QString& objectName, const QString& accessibleName) {
    setObjectName(objectName);
    setAccessibleName(accessibleName);
    setFocusPolicy(Qt::StrongFocus);
    setSizeAdjustPolicy(AdjustToMinimumContentsLengthWithIcon);
    setMinimumContentsLength(4);
    setMaxVisibleItems(16);
}

void Chooser::showPopup() {
    constexpr int widest = 520;
    view()->setMinimumWidth(std::min(view()->sizeHintForColumn(0) + 24, widest));
    QComboBox::showPopup();
}

void Chooser::wheelEvent(QWheelEvent* event) {
    event->ignore();
}

void Chooser::paintEvent(QPaintEvent* /*event*/) {
    QStylePainter painter(this);
    QStyleOptionComboBox option;
    initStyleOption(&option);
    painter.drawComplexControl(QStyle::CC_ComboBox, option);
    const QRect room =
        style()->subControlRect(QStyle::CC_ComboBox, &option, QStyle::SC_ComboBoxEditField, this);
    const QString text = currentIndex() < 0 ? placeholderText() : currentText();
    painter.setPen(Theme::current().text);
    painter.drawText(room, Qt::AlignVCenter,
                     fontMetrics().elidedText(text, Qt::ElideRight, room.width()));
}

QBoxLayout* makeRow(std::initializer_list<LayoutEntry> entries, const LayoutOptions& options) {
    return filled(new QHBoxLayout, entries, options);
}

QBoxLayout* makeColumn(std::initializer_list<LayoutEntry> entries, const LayoutOptions& options) {
    return filled(new QVBoxLayout, entries, options);
}

void scrollVertically(QScrollArea& area, QWidget* contents) {
    area.setFrameShape(QFrame::NoFrame);
    area.setFocusPolicy(Qt::NoFocus);
    area.setWidgetResizable(true);
    area.setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    area.setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
    area.setWidget(contents);
}

void settleLayout(QScrollArea* area) {
    activateLayouts(area->widget());
    QEvent request(QEvent::LayoutRequest);
    QCoreApplication::sendEvent(area, &request);
}

void orderTabsByLayout(QWidget* panel, QWidget* first, QWidget* nextPanel) {
    chainTabs(panel->layout(), first);
    if (nextPanel != nullptr) {
        chainTabs(nextPanel->layout(), first);
    }
}

}  // namespace meander::ui

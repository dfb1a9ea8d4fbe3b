#include "controls/number_field.h"

#include <QKeyEvent>
#include <QPainter>

#include <algorithm>
#include <cmath>
#include <utility>

#include "controls/number_input.h"
#include "meander/outcome.h"
#include "theme/magnification.h"
#include "theme/role.h"
#include "theme/theme.h"

namespace meander::ui {

NumberField::NumberField(Taker take) : take_(std::move(take)) {
    setMaxLength(200);
    setMagnifiedSize(this, 0, 26);
    setMinimumWidth(40);
    lingering_.setSingleShot(true);
    lingering_.setInterval(4000);
    connect(&lingering_, &QTimer::timeout, this, [this] { setProblem({}); });
    showValue();
}

void NumberField::setValue(double value) {
    if (value != value_ && !(std::isnan(value) && std::isnan(value_))) {
        value_ = value;
        revert();
    }
}

void NumberField::makeRoomForUnit() {
    const int room = std::min(fontMetrics().horizontalAdvance(unit_) + 4, magnified(82));
    setTextMargins(0, 0, unit_.isEmpty() ? 0 : room, 0);
}

void NumberField::changeEvent(QEvent* event) {
    QLineEdit::changeEvent(event);
    if (event->type() == QEvent::FontChange) {
        makeRoomForUnit();
    }
}

void NumberField::setUnit(const QString& unit) {
    if (std::exchange(unit_, unit) != unit) {
        makeRoomForUnit();
        revert();
    }
}

void NumberField::revert() {
    showValue();
    setProblem({});
}

bool NumberField::event(QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride) {
        const auto* key = static_cast<QKeyEvent*>(event);
        // With nothing typed here, undo belongs to the document.
        if (!isModified() &&
            (key->matches(QKeySequence::Undo) || key->matches(QKeySequence::Redo))) {
            event->ignore();
            return true;
        }
        if (isModified() && key->key() == Qt::Key_Escape) {
            event->accept();
            return true;
        }
    }
    return QLineEdit::event(event);
}

void NumberField::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) {
        commit();
        selectAll();
    } else if (event->key() == Qt::Key_Escape) {
        revert();
        selectAll();
    } else {
        QLineEdit::keyPressEvent(event);
    }
}

void NumberField::focusOutEvent(QFocusEvent* event) {
    if (event->reason() != Qt::PopupFocusReason && event->reason() != Qt::ActiveWindowFocusReason) {
        commit();
        // The field must not show a number that is not in force, so the complaint quotes the text.
        if (!problem_.isEmpty() && isModified()) {
            setProblem(tr("“%1” was not taken. %2").arg(text(), problem_));
            lingering_.start();
        }
        showValue();
        setRole(this, Role::Plain);
    }
    QLineEdit::focusOutEvent(event);
}

void NumberField::resizeEvent(QResizeEvent* event) {
    QLineEdit::resizeEvent(event);
    if (!isModified()) {
        showValue();
    }
}

void NumberField::paintEvent(QPaintEvent* event) {
    QLineEdit::paintEvent(event);
    if (!unit_.isEmpty()) {
        const int room = textMargins().right();
        QPainter painter(this);
        painter.setPen(Theme::current().muted);
        painter.drawText(rect().adjusted(0, 0, -8, 0), Qt::AlignRight | Qt::AlignVCenter,
                         fontMetrics().elidedText(unit_, Qt::ElideRight, room));
    }
}

void NumberField::commit() {
    if (!isModified()) {
        return;
    }
    QString typed = text().trimmed();
    if (typed.endsWith(u' ' + unit_)) {
        typed.chop(unit_.size());
    }
    try {
        const std::vector<double> list = takeList_ ? readNumberList(typed) : std::vector<double>();
        list.empty() ? take_(readNumber(typed)) : takeList_(list);
        revert();
    } catch (const InputError& error) {
        setProblem(QString::fromUtf8(error.what()));
    }
}

void NumberField::showValue() {
    const int room = width() - 14 - textMargins().right();
    QString shown = typedNumber(value_);
    setToolTip(takeList_ ? tr("%1\nType several, as in 1, 2, 4, to compare them.").arg(shown)
                         : shown);
    for (int digits = 9; digits >= 3 && fontMetrics().horizontalAdvance(shown) > room; --digits) {
        shown = typedNumber(value_, digits);
    }
    setText(shown);
}

void NumberField::setProblem(const QString& problem) {
    if (problem.isEmpty() && problem_.isEmpty()) {
        return;
    }
    problem_ = problem;
    lingering_.stop();
    setRole(this, problem.isEmpty() ? Role::Plain : Role::Problem);
    setAccessibleDescription(problem);
    Q_EMIT problemChanged(problem);
}

}  // namespace meander::ui

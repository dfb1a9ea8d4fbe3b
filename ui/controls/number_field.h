#pragma once

#include <QLineEdit>
#include <QTimer>

#include <functional>

namespace meander::ui {

/// A field that shows a number and takes a new one on Enter or on leaving. What it refuses changes
/// nothing, and Escape brings the number back.
class NumberField : public QLineEdit {
    Q_OBJECT

public:
    /// Acts on a number, or throws InputError to refuse it.
    using Taker = std::function<void(double)>;

    using ListTaker = std::function<void(const std::vector<double>&)>;

    explicit NumberField(Taker take);

    /// Lets the field take several numbers too.
    void takeLists(ListTaker take) { takeList_ = std::move(take); }

    /// What the user is in the middle of typing stays, unless the value is a new one.
    void setValue(double value);
    /// Shown after the number, and ignored if typed there.
    void setUnit(const QString& unit);
    /// Drops whatever was typed, and any complaint about it.
    void revert();

Q_SIGNALS:
    /// Why the text was refused; empty once that no longer matters.
    void problemChanged(const QString& problem);

protected:
    void changeEvent(QEvent* event) override;
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    void makeRoomForUnit();
    void commit();
    void showValue();
    void setProblem(const QString& problem);

    Taker take_;
    ListTaker takeList_;
    double value_ = 0;
    QString unit_;
    QString problem_;
    QTimer lingering_;  ///< Ends a complaint about text that has gone.
};

}  // namespace meander::ui

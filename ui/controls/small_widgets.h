#pragma once

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QToolButton>

#include <optional>
#include <variant>

#include "meander/model.h"
#include "theme/role.h"

class QScrollArea;

// Labels, buttons and choosers that never take a user's text for markup.
namespace meander::ui {

class NumberField;

/// "Stock (tonnes)": whichever of label and unit there are.
[[nodiscard]] QString describe(const Naming& naming);

/// Gives a new widget its object name.
template <typename Widget>
[[nodiscard]] Widget* named(const QString& name, Widget* widget) {
    widget->setObjectName(name);
    return widget;
}

[[nodiscard]] QLabel* makeLabel(const QString& text, std::optional<Role> role = {});
/// Small wrapped text, which never makes its panel wider.
[[nodiscard]] QLabel* makeParagraph(Role role);
/// A paragraph that is there only while one of the fields has a complaint.
[[nodiscard]] QLabel* makeProblemLabel(std::initializer_list<NumberField*> fields);
/// Role::Quiet or Role::Link.
[[nodiscard]] QToolButton* makeTextButton(const QString& text, Role role);

/// A label with nothing to say takes no room.
void setTextOrHide(QLabel& label, const QString& text);

/// One line of muted text. Short of room it drops a closing unit, and then ends in an ellipsis.
class ElidedLabel : public QLabel {
public:
    ElidedLabel();

protected:
    void paintEvent(QPaintEvent* event) override;
};

/// A small button with a drawn sign. While disabled it keeps its room but is not seen.
class SignButton : public QToolButton {
public:
    enum class Sign { Reset, More };

    explicit SignButton(Sign sign);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    Sign sign_;
};

/// A combo box that leaves the wheel to the panel, and elides its text instead of growing.
class Chooser : public QComboBox {
public:
    Chooser(const QString& objectName, const QString& accessibleName);

    void showPopup() override;

protected:
    void wheelEvent(QWheelEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
};

struct Gap {
    int pixels = 0;
};

/// Empty room that grows.
struct Stretch {
    int factor = 0;
};

/// One thing in a row or a column. A widget or a layout may come with a stretch factor.
struct LayoutEntry {
    LayoutEntry(QWidget* widget, int factor = 0) : content(widget), stretch(factor) {}
    LayoutEntry(QLayout* layout, int factor = 0) : content(layout), stretch(factor) {}
    LayoutEntry(Gap gap) : content(gap) {}
    LayoutEntry(Stretch room) : stretch(room.factor) {}

    std::variant<std::monostate, QWidget*, QLayout*, Gap> content;
    int stretch = 0;
};

struct LayoutOptions {
    QMargins margins;
    int spacing = -1;  ///< Negative: that of the enclosing layout, or of the style.
};

[[nodiscard]] QBoxLayout* makeRow(std::initializer_list<LayoutEntry> entries,
                                  const LayoutOptions& options = {});
[[nodiscard]] QBoxLayout* makeColumn(std::initializer_list<LayoutEntry> entries,
                                     const LayoutOptions& options = {});

/// Makes an area scroll its contents up and down, with the scroll bar as the right-hand margin, so
/// that nothing moves when it comes into use.
void scrollVertically(QScrollArea& area, QWidget* contents);

/// Lays a scrolling panel out now. Left to itself, Qt takes one turn of the event loop for each
/// level of nesting, and paints every stage.
void settleLayout(QScrollArea* area);

/// Makes Tab follow the layouts of `panel`, whatever the order in which its widgets were made.
/// `first` keeps its place among the window's other widgets.
void orderTabsByLayout(QWidget* panel, QWidget* first, QWidget* nextPanel = nullptr);

}  // namespace meander::ui

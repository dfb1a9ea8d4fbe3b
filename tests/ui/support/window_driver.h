#pragma once

#include <QLabel>
#include <QPoint>

#include <string>

#include "charts/plot.h"
#include "panels/chart_panel.h"
#include "state/document.h"
#include "window/main_window.h"

class QMenu;

namespace meander::ui {

/// A real main window, worked through its window handle as a user's pointer and keys would.
/// What cannot be found or does not settle is an exception.
class WindowDriver {
public:
    explicit WindowDriver(const std::string& id = "lotka-volterra");

    Document document;
    MainWindow window;

    [[nodiscard]] const Setup& setup() const { return document.setup(); }
    void settle() const;
    /// As at launch, but without being fitted to the small screen of a test.
    void restoreLayout();

    /// The visible widget of that name.
    [[nodiscard]] QWidget& widget(const QString& name) const;
    template <typename Widget>
    [[nodiscard]] Widget& find(const QString& name) const {
        return dynamic_cast<Widget&>(widget(name));
    }
    [[nodiscard]] Plot& plot(const QString& panel) const { return find<ChartPanel>(panel).plot(); }

    void press(const QWidget& on, QPoint at) const;
    void moveTo(const QWidget& on, QPoint at) const;
    void release(const QWidget& on, QPoint at) const;
    void click(const QWidget& on, QPoint at) const;
    void click(const QString& name) const;
    void drag(const QWidget& on, QPoint from, QPoint to) const;
    void key(Qt::Key key, Qt::KeyboardModifiers modifiers = Qt::NoModifier) const;
    void type(const QString& text) const;

    /// Clicks the entry in the picker.
    void pick(const std::string& id) const;
    void clickTab(const QString& title) const;
    /// Clicks the tool bar's button for an action.
    void clickCommand(const QString& name) const;
    /// Types into a number field and presses Enter.
    void enter(const QString& field, const QString& text) const;
    /// Walks a combo box to an entry with the keyboard.
    void choose(const QString& comboBox, const QString& text) const;
    /// Opens the editor and replaces the text through the clipboard.
    void writeModel(const QString& text) const;
    /// Right-clicks, and returns the menu that opens.
    QMenu& openMenu(const QWidget& on, QPoint at) const;
    /// Opens a tool button's menu, clicks an entry, and settles.
    void chooseFromTool(const QString& button, const QString& entry) const;
    /// Clicks the entry with that object name or text.
    static void clickEntry(QMenu& menu, const QString& entry);

    /// The same through submenus.
    static void clickPath(QMenu& menu, const QStringList& entries);
    /// Where a slider's handle is for a value, scrolled into sight.
    [[nodiscard]] QPoint sliderPosition(const QString& name, double value) const;

private:
    [[nodiscard]] QPoint inWindow(const QWidget& on, QPoint at) const;
};

/// The layers of one kind, from back to front.
template <typename Kind>
std::vector<Kind> layersOf(const Plot& plot) {
    std::vector<Kind> found;
    for (const Layer& layer : plot.figure().layers) {
        if (const auto* match = std::get_if<Kind>(&layer)) {
            found.push_back(*match);
        }
    }
    return found;
}

inline std::string textOf(const WindowDriver& app, const QString& label) {
    return app.find<QLabel>(label).text().toStdString();
}

}  // namespace meander::ui

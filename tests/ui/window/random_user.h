#pragma once

#include <QTemporaryDir>
#include <QTimer>

#include <memory>
#include <random>

#include "files/recovery.h"
#include "ui/support/window_driver.h"

class QDialog;
class QFileDialog;

namespace meander::ui {

/// Works a real window at random, and mostly without waiting for it. The seed fixes the choices,
/// but not how far the window's threads have got. All files stay in a temporary folder.
class RandomUser {
public:
    explicit RandomUser(unsigned seed);
    RandomUser(const RandomUser&) = delete;
    RandomUser& operator=(const RandomUser&) = delete;
    ~RandomUser();

    [[nodiscard]] WindowDriver& app() const { return *app_; }

    /// Does one thing, and answers whatever that opens. A window that closes is launched again.
    void act();

private:
    using Action = void (RandomUser::*)();

    int below(std::size_t limit) { return static_cast<int>(random_() % limit); }

    template <typename List>
    typename List::value_type anyOf(const List& list) {
        return list[below(list.size())];
    }

    template <typename Widget>
    Widget* anyVisible() {
        QList<Widget*> found = app_->window.findChildren<Widget*>();
        found.removeIf([this](const Widget* widget) {
            return widget->window() != &app_->window || widget->visibleRegion().isEmpty();
        });
        return found.isEmpty() ? nullptr : anyOf(found);
    }

    /// In the window's coordinates, since the widget may be gone after the next event.
    QPoint anywhereIn(const QWidget& widget);
    QString anyFile(const QString& suffix);
    void launch();
    void click(QPoint at, Qt::MouseButton button = Qt::LeftButton);
    void drag(const QWidget* widget);

    void pickModel();
    void dragSlider();
    void dragOnChart();
    void zoom();
    void typeInField();
    void typeInEditor();
    void clickButton();
    void clickTab();
    void useChooser();
    void useMenuBar();
    void useChartMenu();
    void pressShortcut();
    void useFiles();
    void fit();
    void dropFile();
    void changeFileOutside();
    void changeWhatIsShown();
    void closeInMidRun();

    /// Takes one step in the menu or dialog that is in front. False if there is none.
    bool respond();
    void respondToAll();
    /// Some menus and messages run an event loop of their own, which only a timer can reach.
    void watchForInnerLoops();
    void respondTo(QMenu& menu);
    void respondTo(QFileDialog& dialog);
    void respondTo(QDialog& dialog);

    std::mt19937 random_;
    std::vector<Action> deck_;  ///< Dealt to the end before it is shuffled again.
    QTemporaryDir folder_;
    std::unique_ptr<WindowDriver> app_;
    std::unique_ptr<Recovery> recovery_;
    int loopLevel_ = 0;  ///< Of the event loop that is being answered.
    QObject timers_;
};

}  // namespace meander::ui

#pragma once

#include <QFrame>

#include <vector>

#include "document/setup.h"

class QGridLayout;
class QLabel;
class QMenu;
class QStackedWidget;
class QTabBar;
class QToolButton;

namespace meander::ui {

class Panel;

/// A frame round one or more panels: a title or tabs, the panel's tools, and maximise.
class Card : public QFrame {
    Q_OBJECT

public:
    using Panel = ui::Panel;  // Not QFrame::Panel.

    explicit Card(std::vector<Panel*> panels);

    /// Offers only the panels that suit this setup.
    void offerPanelsFor(const Setup& setup);
    /// For a new model: the panel last chosen, unless another has more to show.
    void showFittingPanel();
    [[nodiscard]] const std::vector<Panel*>& offeredPanels() const { return offered_; }
    [[nodiscard]] Panel& currentPanel() const;
    void showPanel(Panel& panel);
    void setMaximised(bool maximised);

Q_SIGNALS:
    void maximiseRequested(bool maximised);
    /// The pointer has come in, or the panel under it has changed.
    void pointedAt(const QString& hint);

protected:
    void enterEvent(QEnterEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void bringToFront(Panel& panel);
    /// Short of room, the tools fold into a menu or go under the title, and the tabs become a menu.
    void arrangeHeader();
    void fillPanelMenu(QMenu& menu);

    std::vector<Panel*> panels_;
    std::vector<Panel*> offered_;
    Panel* preferred_;  ///< In front whenever it has something to show.
    QGridLayout* header_;
    QWidget* tools_;
    QLabel* heading_;
    QTabBar* tabs_;
    QStackedWidget* stack_;
    QToolButton* panelMenu_;
    QToolButton* toolMenu_;
    QToolButton* maximise_;
};

}  // namespace meander::ui

#pragma once

#include <QSplitter>

#include <vector>

#include "panels/panel.h"

class QSettings;

namespace meander::ui {

class Card;

/// The cards in the middle of the window.
class ChartArea : public QSplitter {
    Q_OBJECT

public:
    using Panel = ui::Panel;  // Not QFrame::Panel.

    explicit ChartArea(const Workbench& bench);

    /// Every panel, whether or not it suits the current model.
    [[nodiscard]] const std::vector<Panel*>& panels() const { return panels_; }
    [[nodiscard]] std::vector<Panel*> visiblePanels() const;
    /// The names that showPanel takes for the current model.
    [[nodiscard]] QStringList panelNames() const;
    [[nodiscard]] QStringList frontPanelNames() const;
    /// Brings the panel of that name to the front of its card. Null if there is none.
    Panel* showPanel(const QString& name);
    void restoreAllCards();
    [[nodiscard]] bool hasMaximisedCard() const { return maximised_ != nullptr; }
    /// Where there is no room for two, each column shows only the card that showPanel last chose.
    void setOneRow(bool oneRow);

    void saveLayout(QSettings& settings) const;
    void restoreLayout(const QSettings& settings);

Q_SIGNALS:
    void hintChanged(const QString& hint);

private:
    void addCard(QSplitter* column, const std::vector<Panel*>& panels);
    /// Null shows them all.
    void maximise(const Card* alone);

    std::vector<Panel*> panels_;
    std::vector<Card*> cards_;
    std::vector<QSplitter*> columns_;
    const Card* maximised_ = nullptr;
    std::vector<const Card*> oneRow_;  ///< For each column; empty while all cards are on show.
};

}  // namespace meander::ui

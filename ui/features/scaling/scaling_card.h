#pragma once

#include <QFrame>

#include <optional>
#include <string>
#include <vector>

#include "document/requests/scaling.h"
#include "worker/feed.h"

class QAbstractButton;
class QLabel;
class QScrollArea;

namespace meander::ui {

class FormulaView;
class ParameterChips;
class ValuedEquations;

/// The current model without dimensions. It computes only while it is on show.
class ScalingCard : public QFrame {
    Q_OBJECT

public:
    explicit ScalingCard(Document& document);

    [[nodiscard]] bool isSettled() const { return !feed_.isBusy(); }
    [[nodiscard]] QSize sizeHint() const override { return {310, 600}; }

Q_SIGNALS:
    void closeRequested();

protected:
    bool event(QEvent* event) override;

private:
    void layOut();
    [[nodiscard]] QWidget* makeContents();
    void follow();
    void showAnswer();
    void showScaling(const Model& model, const Scaling& scaling);
    [[nodiscard]] std::vector<std::string> chosen() const;
    void choose(const std::string& name, bool removed);
    void openAsModel();

    Document* document_;
    FeedOf<ScalingRequest> feed_;
    QScrollArea* area_;
    QAbstractButton* automatic_;
    ParameterChips* chips_;
    QLabel* trouble_;
    QWidget* result_;
    ValuedEquations* scales_;
    ValuedEquations* groups_;
    FormulaView* equations_;
    QLabel* notes_;
    QAbstractButton* open_;
    std::optional<System> system_;  ///< Whose parameters the chips show.
    std::vector<Equation> shownEquations_;
    bool opening_ = false;  ///< The click came before the answer.
};

}  // namespace meander::ui

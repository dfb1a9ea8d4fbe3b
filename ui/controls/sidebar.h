#pragma once

#include <QScrollArea>

#include <optional>

#include "controls/slider_ticks.h"
#include "meander/system.h"

class QToolButton;

namespace meander::ui {

class Document;
class ModelCard;
class ReadOuts;
class SliderFilter;
class SliderList;
class SolverForm;

/// The current model's card, its sliders and its solver settings.
class Sidebar : public QWidget {
    Q_OBJECT

public:
    explicit Sidebar(Document& document);

    [[nodiscard]] QSize sizeHint() const override;
    [[nodiscard]] QSize minimumSizeHint() const override;

    void showTicks(const SliderTicks& ticks);

Q_SIGNALS:
    void editRequested();
    void scalingRequested();

private:
    void follow();
    void showModel();
    void showValues();
    void applyFilter();
    void showOtherRows();
    void startAtTop();

    Document* document_;
    std::optional<System> shown_;  ///< Held, so that no other model can take its address.
    double shownStartTime_ = 0;
    QScrollArea* area_;
    ModelCard* card_;
    SliderFilter* filter_;
    SliderList* parameters_;
    ReadOuts* readOuts_;
    SliderList* starts_;
    SolverForm* solver_;
    QToolButton* reset_;
};

}  // namespace meander::ui

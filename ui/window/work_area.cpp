#include "window/work_area.h"

#include <QSplitter>

#include "controls/model_editor.h"
#include "controls/model_picker.h"
#include "controls/small_widgets.h"
#include "features/fitting/data_card.h"
#include "features/scaling/scaling_card.h"
#include "theme/magnification.h"
#include "theme/role.h"

namespace meander::ui {

WorkArea::WorkArea(Document& document, QWidget* charts)
    : picker_(new ModelPicker(document)),
      editor_(new ModelEditor(document)),
      scaling_(new ScalingCard(document)),
      data_(new DataCard(document)) {
    constexpr int edge = 7;
    auto* middle = new QSplitter;
    middle->setHandleWidth(edge);
    middle->setChildrenCollapsible(false);
    for (QWidget* card : std::initializer_list<QWidget*>{editor_, scaling_, data_}) {
        middle->addWidget(card);
        card->hide();
    }
    middle->addWidget(charts);
    middle->setStretchFactor(middle->indexOf(charts), 1);

    auto* backdrop = new QWidget;
    setRole(backdrop, Role::Backdrop);
    backdrop->setLayout(makeRow({middle}, {.margins = {edge, edge, edge, edge}}));
    setLayout(makeRow({picker_, {backdrop, 1}}, {.spacing = 0}));

    const auto closeCard = [this] { showSide(Side::Picker); };
    connect(editor_, &ModelEditor::closeRequested, this, closeCard);
    connect(scaling_, &ScalingCard::closeRequested, this, closeCard);
    connect(data_, &DataCard::closeRequested, this, closeCard);
}

std::array<QWidget*, 4> WorkArea::sides() const {
    return {picker_, editor_, scaling_, data_};
}

void WorkArea::place(Side side) {
    side_ = side;
    QWidget* shown = sides().at(static_cast<std::size_t>(side));
    // Two at once, even for a moment, could widen the window.
    for (QWidget* other : sides()) {
        if (other != shown) {
            other->hide();
        }
    }
    shown->setVisible(side != Side::Picker || !presenting_);
}

void WorkArea::showSide(Side side) {
    place(side);
    switch (side) {
    case Side::Picker:
        break;
    case Side::Editor:
        editor_->focusText();
        break;
    case Side::Scaling:
        scaling_->setFocus();
        break;
    case Side::Data:
        data_->setFocus();
        data_->offerSample();
        break;
    }
}

void WorkArea::searchModels() {
    place(Side::Picker);
    picker_->show();
    picker_->focusSearch();
}

bool WorkArea::takeData(const QMimeData& offered) {
    if (!DataCard::accepts(offered)) {
        return false;
    }
    place(Side::Data);
    data_->take(offered);
    return true;
}

void WorkArea::setPresenting(bool presenting) {
    presenting_ = presenting;
    for (QWidget* card : std::initializer_list<QWidget*>{editor_, scaling_, data_}) {
        card->setMinimumWidth(magnified(300));
    }
    place(side_);
}

bool WorkArea::isSettled() const {
    return scaling_->isSettled() && data_->isSettled();
}

}  // namespace meander::ui

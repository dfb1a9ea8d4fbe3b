#include "window/card.h"

#include <QLabel>
#include <QPainter>
#include <QStackedWidget>
#include <QTabBar>
#include <QToolButton>
#include <QVBoxLayout>

#include <algorithm>

#include "panels/panel.h"
#include "theme/role.h"
#include "theme/theme.h"

namespace meander::ui {
namespace {

/// Two corners, which point outwards to maximise and inwards to restore.
class MaximiseButton : public QToolButton {
protected:
    void paintEvent(QPaintEvent* event) override {
        QToolButton::paintEvent(event);
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(QPen(isChecked() ? Theme::current().accent : Theme::current().muted, 1.4));
        painter.translate(QRectF(rect()).center());
        const double tip = isChecked() ? 1.5 : 5;
        const double arm = isChecked() ? 6 : 0.5;
        for (int corner = 0; corner < 2; ++corner) {
            painter.drawPolyline(QPolygonF({{arm, -tip}, {tip, -tip}, {tip, -arm}}));
            painter.rotate(180);
        }
    }
};

}  // namespace

Card::Card(std::vector<Panel*> panels)
    : panels_(std::move(panels)),
      heading_(new QLabel),
      tabs_(new QTabBar),
      stack_(new QStackedWidget),
      maximise_(new MaximiseButton) {
    setRole(this, Role::Card);
    setRole(heading_, Role::Heading);
    setRole(maximise_, Role::Quiet);
    heading_->setMinimumWidth(40);
    tabs_->setDrawBase(false);
    tabs_->setExpanding(false);
    tabs_->setUsesScrollButtons(false);
    tabs_->setElideMode(Qt::ElideRight);
    tabs_->setAccessibleName(tr("Panels"));
    maximise_->setObjectName(panels_.front()->objectName() + ":maximise");
    maximise_->setCheckable(true);
    maximise_->setFixedSize(26, 26);
    maximise_->setToolTip(tr("Maximise or restore"));
    maximise_->setAccessibleName(maximise_->toolTip());

    auto* header = new QHBoxLayout;
    header->setContentsMargins(12, 4, 5, 0);
    header->setSpacing(0);
    header->addWidget(heading_);
    header->addWidget(tabs_);
    for (Panel* panel : panels_) {
        header->addWidget(panel->tools(), 1);
        stack_->addWidget(panel);
    }
    header->addWidget(maximise_);

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(2, 2, 2, 3);
    layout->setSpacing(0);
    layout->addLayout(header);
    layout->addWidget(stack_, 1);

    connect(maximise_, &QToolButton::clicked, this, &Card::maximiseRequested);
    connect(tabs_, &QTabBar::currentChanged, this,
            [this](int tab) { showPanel(*offered_.at(tab)); });
}

void Card::offerPanelsFor(const Setup& setup) {
    std::vector<Panel*> suitable = panels_;
    std::erase_if(suitable, [&](const Panel* panel) { return !panel->suits(setup); });
    if (suitable == offered_) {
        return;
    }
    offered_ = std::move(suitable);
    {
        const QSignalBlocker quiet(tabs_);
        while (tabs_->count() > 0) {
            tabs_->removeTab(0);
        }
        for (const Panel* panel : offered_) {
            tabs_->addTab(panel->title());
        }
    }
    tabs_->setVisible(offered_.size() > 1);
    tabs_->updateGeometry();
    heading_->setVisible(offered_.size() == 1);
    showPanel(currentPanel().suits(setup) ? currentPanel() : *offered_.front());
}

Panel& Card::currentPanel() const {
    return *panels_.at(stack_->currentIndex());
}

void Card::showPanel(Panel& panel) {
    const QSignalBlocker quiet(tabs_);
    tabs_->setCurrentIndex(
        static_cast<int>(std::ranges::find(offered_, &panel) - offered_.begin()));
    heading_->setText(panel.title());
    stack_->setCurrentWidget(&panel);
    for (const Panel* each : panels_) {
        each->tools()->setVisible(each == &panel);
    }
    if (underMouse()) {
        Q_EMIT pointedAt(panel.hint());
    }
}

void Card::setMaximised(bool maximised) {
    maximise_->setChecked(maximised);
}

void Card::enterEvent(QEnterEvent* /*event*/) {
    Q_EMIT pointedAt(currentPanel().hint());
}

}  // namespace meander::ui

#include "window/card.h"

#include <QEvent>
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
      preferred_(panels_.front()),
      header_(new QGridLayout),
      tools_(new QWidget),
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

    header_->setContentsMargins(12, 4, 5, 0);
    header_->setSpacing(0);
    auto* title = new QHBoxLayout;
    title->addWidget(heading_);
    title->addWidget(tabs_);
    header_->addLayout(title, 0, 0);
    header_->setColumnStretch(1, 1);
    header_->addWidget(maximise_, 0, 2);
    auto* toolRow = new QHBoxLayout(tools_);
    toolRow->setContentsMargins({});
    for (Panel* panel : panels_) {
        toolRow->addWidget(panel->tools());
        panel->tools()->installEventFilter(this);
        stack_->addWidget(panel);
    }
    header_->addWidget(tools_, 0, 1);

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(2, 2, 2, 3);
    layout->setSpacing(0);
    layout->addLayout(header_);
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
    bringToFront(currentPanel().suits(setup) ? currentPanel() : *offered_.front());
}

void Card::showFittingPanel() {
    bringToFront(*std::ranges::min(offered_, {}, [this](const Panel* panel) {
        return std::pair(!panel->whyNot().isEmpty(), panel != preferred_);
    }));
}

Panel& Card::currentPanel() const {
    return *panels_.at(stack_->currentIndex());
}

void Card::showPanel(Panel& panel) {
    preferred_ = &panel;
    bringToFront(panel);
}

void Card::bringToFront(Panel& panel) {
    const QSignalBlocker quiet(tabs_);
    tabs_->setCurrentIndex(
        static_cast<int>(std::ranges::find(offered_, &panel) - offered_.begin()));
    heading_->setText(panel.title());
    stack_->setCurrentWidget(&panel);
    for (const Panel* each : panels_) {
        each->tools()->setVisible(each == &panel);
    }
    placeTools();
    if (underMouse()) {
        Q_EMIT pointedAt(panel.hint());
    }
}

void Card::setMaximised(bool maximised) {
    maximise_->setChecked(maximised);
}

void Card::resizeEvent(QResizeEvent* /*event*/) {
    placeTools();
}

bool Card::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::LayoutRequest) {
        placeTools();
    }
    return QFrame::eventFilter(watched, event);
}

void Card::placeTools() {
    const QWidget* title = offered_.size() > 1 ? static_cast<QWidget*>(tabs_) : heading_;
    const int margins = 24;
    const int room = width() - margins - title->sizeHint().width() - maximise_->width();
    const int row = currentPanel().tools()->sizeHint().width() > room ? 1 : 0;
    if (const QLayoutItem* item = header_->itemAtPosition(row, 1);
        item == nullptr || item->widget() != tools_) {
        header_->removeWidget(tools_);
        header_->addWidget(tools_, row, 1 - row, 1, 1 + 2 * row);
    }
}

void Card::enterEvent(QEnterEvent* /*event*/) {
    Q_EMIT pointedAt(currentPanel().hint());
}

}  // namespace meander::ui

#include "window/card.h"

#include <QEvent>
#include <QGridLayout>
#include <QLabel>
#include <QMenu>
#include <QPainter>
#include <QStackedWidget>
#include <QStyleOptionToolButton>
#include <QStylePainter>
#include <QTabBar>
#include <QToolButton>

#include <algorithm>

#include "controls/choice_menu.h"
#include "controls/small_widgets.h"
#include "panels/panel.h"
#include "panels/tool_menu.h"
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

/// Three dots, with no arrow for its menu.
class MoreButton : public QToolButton {
protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QStylePainter painter(this);
        QStyleOptionToolButton option;
        initStyleOption(&option);
        option.features = {};
        painter.drawComplexControl(QStyle::CC_ToolButton, option);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(QPen(Theme::current().muted, 2.6, Qt::SolidLine, Qt::RoundCap));
        painter.translate(QRectF(rect()).center());
        painter.drawPoints(QPolygonF({{-5, 0}, {0, 0}, {5, 0}}));
    }
};

void attachMenu(QToolButton& button, const QString& name, const QString& explanation,
                const std::function<void(QMenu&)>& fill) {
    button.setObjectName(name);
    button.setToolTip(explanation);
    button.setAccessibleName(explanation);
    button.setPopupMode(QToolButton::InstantPopup);
    button.setMenu(makeRefilledMenu(&button, fill));
    button.hide();
}

}  // namespace

Card::Card(std::vector<Panel*> panels)
    : panels_(std::move(panels)),
      preferred_(panels_.front()),
      header_(new QGridLayout),
      tools_(new QWidget),
      heading_(makeLabel({}, Role::Heading)),
      tabs_(new QTabBar),
      stack_(new QStackedWidget),
      panelMenu_(makeTextButton({}, Role::Link)),
      toolMenu_(new MoreButton),
      maximise_(new MaximiseButton) {
    const QString name = panels_.front()->objectName();
    attachMenu(*panelMenu_, name + ":panels", tr("Panels"),
               [this](QMenu& menu) { fillPanelMenu(menu); });
    attachMenu(*toolMenu_, name + ":tools", tr("Tools"),
               [this](QMenu& menu) { addToolsTo(menu, *currentPanel().tools()); });
    setRole(toolMenu_, Role::Quiet);
    toolMenu_->setFixedSize(24, 26);
    QFont bold = panelMenu_->font();
    bold.setWeight(QFont::DemiBold);
    panelMenu_->setFont(bold);
    setRole(this, Role::Card);
    setRole(maximise_, Role::Quiet);
    heading_->setMinimumWidth(40);
    tabs_->setDrawBase(false);
    tabs_->setExpanding(false);
    tabs_->setUsesScrollButtons(false);
    tabs_->setElideMode(Qt::ElideRight);
    tabs_->setAccessibleName(tr("Panels"));
    maximise_->setObjectName(name + ":maximise");
    maximise_->setCheckable(true);
    maximise_->setFixedSize(26, 26);
    maximise_->setToolTip(tr("Maximise or restore"));
    maximise_->setAccessibleName(maximise_->toolTip());

    header_->setContentsMargins(12, 4, 5, 0);
    header_->setSpacing(0);
    header_->addLayout(makeRow({heading_, tabs_, panelMenu_}), 0, 0);
    header_->setColumnStretch(1, 1);
    header_->addWidget(toolMenu_, 0, 2);
    header_->addWidget(maximise_, 0, 3);
    tools_->setLayout(makeRow({}));
    for (Panel* panel : panels_) {
        tools_->layout()->addWidget(panel->tools());
        panel->tools()->installEventFilter(this);
        stack_->addWidget(panel);
    }
    header_->addWidget(tools_, 0, 1);

    setLayout(makeColumn({header_, {stack_, 1}}, {.margins = {2, 2, 2, 3}, .spacing = 0}));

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
    panelMenu_->setText(panel.title());
    stack_->setCurrentWidget(&panel);
    for (const Panel* each : panels_) {
        each->tools()->setVisible(each == &panel);
    }
    arrangeHeader();
    if (underMouse()) {
        Q_EMIT pointedAt(panel.hint());
    }
}

void Card::setMaximised(bool maximised) {
    maximise_->setChecked(maximised);
}

void Card::resizeEvent(QResizeEvent* /*event*/) {
    arrangeHeader();
}

bool Card::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::LayoutRequest) {
        arrangeHeader();
    }
    return QFrame::eventFilter(watched, event);
}

void Card::arrangeHeader() {
    constexpr int margins = 22;
    int room = width() - margins - maximise_->width();
    const QWidget* title = heading_;
    if (offered_.size() > 1) {
        title = tabs_->sizeHint().width() <= room ? static_cast<QWidget*>(tabs_) : panelMenu_;
    }
    room -= title->sizeHint().width();
    const QWidget& tools = *currentPanel().tools();
    const bool beside = tools.sizeHint().width() <= room;
    const bool folded = !beside && canFold(tools) && toolMenu_->minimumWidth() <= room;
    tabs_->setVisible(title == tabs_);
    panelMenu_->setVisible(title == panelMenu_);
    toolMenu_->setVisible(folded);
    tools_->setVisible(!folded);
    const int row = beside || folded ? 0 : 1;
    if (const QLayoutItem* item = header_->itemAtPosition(row, 1);
        item == nullptr || item->widget() != tools_) {
        header_->removeWidget(tools_);
        header_->addWidget(tools_, row, 1 - row, 1, 1 + 3 * row);
    }
}

void Card::fillPanelMenu(QMenu& menu) {
    std::vector<Choice> choices;
    choices.reserve(offered_.size());
    for (Panel* panel : offered_) {
        choices.push_back({panel->objectName(), panel->title(), panel == &currentPanel(),
                           [this, panel](bool) { showPanel(*panel); }});
    }
    addChoices(menu, std::move(choices), Choosing::One);
}

void Card::enterEvent(QEnterEvent* /*event*/) {
    Q_EMIT pointedAt(currentPanel().hint());
}

}  // namespace meander::ui

#include "panels/panel.h"

#include <QMenu>
#include <QScrollArea>
#include <QTimer>
#include <QToolButton>

#include <algorithm>
#include <utility>

#include "controls/choice_menu.h"
#include "controls/small_widgets.h"
#include "state/document.h"
#include "worker/feed.h"

namespace meander::ui {

Panel::Panel(const Workbench& bench, const QString& name, QString title)
    : bench_(bench),
      title_(std::move(title)),
      tools_(new QWidget(this)),
      toolRow_(makeRow({Stretch{}}, {.spacing = 0})),
      redrawTimer_(new QTimer(this)) {
    setObjectName(name);
    setAccessibleName(title_);
    tools_->setLayout(toolRow_);
    // A narrow card squeezes its tools, and does not push the window wider.
    tools_->setMinimumWidth(60);
    redrawTimer_->setSingleShot(true);
    connect(redrawTimer_, &QTimer::timeout, this, [this] {
        if (suits(setup())) {
            redraw();
            drewCurrentAnswers_ = std::ranges::none_of(essentialFeeds_, &Feed::isBusy);
        }
    });
    // Every feed hears of a change before any panel acts on it, since feeds that panels share are
    // made first, and a panel's own are asked only by the panel.
    connect(&bench.document, &Document::changed, this, [this] {
        drewCurrentAnswers_ = false;
        refresh();
    });
    connect(&bench.document, &Document::dragEnded, this, &Panel::refresh);
}

const Setup& Panel::setup() const {
    return bench_.document.setup();
}

bool Panel::isSettled() const {
    return !redrawTimer_->isActive() && std::ranges::none_of(feeds_, &Feed::isBusy);
}

QString Panel::trouble() const {
    for (const Feed* feed : essentialFeeds_) {
        if (!feed->trouble().isEmpty()) {
            return feed->trouble();
        }
    }
    return {};
}

QString Panel::refusal(Analysis analysis) const {
    return QString::fromStdString(refusalOf(analysis, setup().model(), setup().conditions()));
}

void Panel::own(Feed& feed, bool essential) {
    ownFeeds_.push_back(&feed);
    essential ? watch(feed) : glanceAt(feed);
}

void Panel::watch(Feed& feed) {
    essentialFeeds_.push_back(&feed);
    feeds_.push_back(&feed);
    connect(&feed, &Feed::updated, this, &Panel::refresh);
}

void Panel::glanceAt(Feed& feed) {
    feeds_.push_back(&feed);
    connect(&feed, &Feed::updated, this, &Panel::refreshInPassing);
}

void Panel::addToTools(QWidget* widget) {
    toolRow_->addWidget(widget, 1);
}

QScrollArea* Panel::addScrollingPage(std::initializer_list<LayoutEntry> entries) {
    QBoxLayout* column = makeColumn(entries, {.margins = {12, 2, 10, 2}});
    column->addStretch();
    auto* page = new QWidget;
    page->setLayout(column);
    auto* area = new QScrollArea;
    area->setFrameShape(QFrame::NoFrame);
    area->setWidgetResizable(true);
    area->setWidget(page);
    setLayout(makeColumn({area}));
    return area;
}

QToolButton* Panel::addTool(const QString& name, const QString& text, const QString& explanation) {
    QToolButton* button = makeTextButton(text, Role::Quiet);
    button->setObjectName(objectName() + u':' + name);
    button->setToolTip(explanation);
    button->setAccessibleName(title_ + ": " + text);
    button->setPopupMode(QToolButton::InstantPopup);
    toolRow_->addWidget(button);
    return button;
}

QToolButton* Panel::addMenuTool(const QString& name, const QString& explanation,
                                const std::function<void(QMenu&)>& fill, const QString& text) {
    QToolButton* button = addTool(name, text, explanation);
    button->setAccessibleName(title_ + ": " + explanation);
    button->setMenu(makeRefilledMenu(this, fill));
    return button;
}

QToolButton* Panel::addSwitchTool(const QString& name, const QString& text,
                                  const QString& explanation,
                                  const std::function<void(bool on)>& flip) {
    QToolButton* button = addTool(name, text, explanation);
    button->setCheckable(true);
    connect(button, &QToolButton::clicked, this, flip);
    return button;
}

void Panel::addLayerSwitch(QMenu& menu, const QString& text, const std::string& key,
                           bool byDefault) {
    const auto flip = [this, key](bool on) { setShown(key, on); };
    addTick(menu, text, setup().isShown(key, byDefault), flip)
        ->setObjectName(QString::fromStdString(key));
}

void Panel::showOnly(const QString& description, std::string_view family, const std::string& key) {
    document().edit(description, [&](Setup& edited) {
        std::erase_if(edited.shown,
                      [&](const auto& entry) { return entry.first.starts_with(family); });
        edited.shown[key] = true;
    });
}

void Panel::setShown(const std::string& key, bool shown) {
    bench_.document.edit(shown ? tr("showing a layer") : tr("hiding a layer"),
                         [&](Setup& edited) { edited.shown[key] = shown; });
}

void Panel::refresh() {
    if (!isVisible() || !suits(setup())) {
        return;
    }
    if (std::exchange(postponed_, false)) {
        redrawTimer_->stop();
    }
    requestWork();
    // Answers that are about to arrive are worth a short wait: the picture then moves as one, and
    // is painted once. The wait is not renewed, so a long drag still gets its pictures.
    if (std::ranges::any_of(essentialFeeds_, &Feed::isImminent)) {
        startWaiting(std::chrono::milliseconds(25));
    } else if (std::ranges::any_of(feeds_, &Feed::isWorthWaitingFor)) {
        startWaiting(Feed::shortWait);
    } else {
        startWaiting({});
    }
}

void Panel::refreshInPassing() {
    if (!document().isDragging() || (redrawTimer_->isActive() && !postponed_)) {
        refresh();
    } else if (isVisible() && suits(setup())) {
        requestWork();
        postponed_ = true;
        startWaiting(std::chrono::milliseconds(40));
    }
}

void Panel::startWaiting(std::chrono::milliseconds longest) {
    if (!redrawTimer_->isActive() || redrawTimer_->remainingTimeAsDuration() > longest) {
        redrawTimer_->start(longest);
    }
}

void Panel::showEvent(QShowEvent* /*event*/) {
    refresh();
}

void Panel::hideEvent(QHideEvent* /*event*/) {
    redrawTimer_->stop();
    std::ranges::for_each(ownFeeds_, &Feed::pause);
}

}  // namespace meander::ui

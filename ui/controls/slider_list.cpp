#include "controls/slider_list.h"

#include <QBoxLayout>

#include <algorithm>
#include <utility>

#include "controls/small_widgets.h"

namespace meander::ui {
namespace {

constexpr std::size_t pageLength = 20;

}  // namespace

SliderList::SliderList(Document& document, const QString& heading)
    : document_(&document),
      heading_(new QHBoxLayout),
      pager_(new QWidget),
      pageText_(makeLabel({}, Role::Muted)),
      previous_(makeTextButton(tr("Previous"), Role::Link)),
      next_(makeTextButton(tr("Next"), Role::Link)) {
    heading_->setContentsMargins(4, 0, 0, 0);
    heading_->addStrut(22);
    heading_->addWidget(makeLabel(heading, Role::Heading), 1);
    next_->setObjectName("next:" + heading);
    auto* pages = new QHBoxLayout(pager_);
    pages->setContentsMargins(4, 0, 0, 0);
    pages->addWidget(pageText_, 1);
    pages->addWidget(previous_);
    pages->addWidget(next_);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(4);
    column->addLayout(heading_);
    column->addWidget(pager_);

    const auto turnTo = [this](std::size_t first) {
        first_ = first;
        showPage();
        Q_EMIT pageTurned();
    };
    connect(previous_, &QToolButton::clicked, this, [=, this] { turnTo(first_ - pageLength); });
    connect(next_, &QToolButton::clicked, this, [=, this] { turnTo(first_ + pageLength); });
}

void SliderList::addToHeading(QWidget* button) {
    if (heading_->indexOf(button) < 0) {
        heading_->addWidget(button);
        button->show();
    }
}

void SliderList::setSubjects(std::vector<SliderSubject> subjects) {
    subjects_ = std::move(subjects);
    if (first_ >= subjects_.size()) {
        first_ = 0;
    }
    showPage();
    setHidden(subjects_.empty());
}

void SliderList::showValues(const Conditions& conditions) {
    for (std::size_t row = 0; row < rowsInUse(); ++row) {
        rows_[row]->showValue(conditions);
    }
}

void SliderList::showTicks(SliderTicks ticks) {
    ticks_ = std::move(ticks);
    for (SliderRow* row : rows_) {
        row->showTicks(ticks_);
    }
}

void SliderList::rewind() {
    first_ = 0;
    for (SliderRow* row : rows_) {
        row->revert();
    }
}

std::size_t SliderList::rowsInUse() const {
    return std::min(pageLength, subjects_.size() - first_);
}

void SliderList::showPage() {
    while (rows_.size() < rowsInUse()) {
        rows_.push_back(new SliderRow(*document_));
        layout()->addWidget(rows_.back());
    }
    for (std::size_t row = 0; row < rows_.size(); ++row) {
        rows_[row]->setSubject(row < rowsInUse() ? std::optional(subjects_[first_ + row])
                                                 : std::nullopt);
    }
    showTicks(ticks_);
    pager_->setVisible(subjects_.size() > pageLength);
    pageText_->setText(
        tr("%1–%2 of %3").arg(first_ + 1).arg(first_ + rowsInUse()).arg(subjects_.size()));
    previous_->setEnabled(first_ > 0);
    next_->setEnabled(first_ + pageLength < subjects_.size());
}

}  // namespace meander::ui

#include "controls/slider_list.h"

#include <QApplication>
#include <QBoxLayout>

#include <algorithm>
#include <utility>

#include "controls/small_widgets.h"
#include "state/document.h"

namespace meander::ui {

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
    pageText_->setObjectName("page:" + heading);
    next_->setObjectName("next:" + heading);
    pager_->setLayout(makeRow({{pageText_, 1}, previous_, next_}, {.margins = {4, 0, 0, 0}}));
    setLayout(makeColumn({heading_, pager_}, {.spacing = 4}));

    const auto turnTo = [this](std::size_t first) {
        first_ = first;
        showPage();
        Q_EMIT pageTurned();
    };
    connect(previous_, &QToolButton::clicked, this, [=, this] { turnTo(first_ - pageLength()); });
    connect(next_, &QToolButton::clicked, this, [=, this] { turnTo(first_ + pageLength()); });
}

void SliderList::addToHeading(QWidget* button) {
    if (heading_->indexOf(button) < 0) {
        heading_->addWidget(button);
        button->show();
    }
}

void SliderList::setSubjects(std::vector<SliderSubject> subjects, const SliderQuery& query) {
    subjects_ = std::move(subjects);
    query_ = query;
    listed_.clear();
    listed_ = matchesOf(query);
    showPage();
    setHidden(subjects_.empty());
}

bool SliderList::narrow(const SliderQuery& query) {
    const bool sameQuery = query == query_;
    if (sameQuery && (!query.changedOnly || document_->isDragging())) {
        return false;
    }
    std::vector<std::size_t> matches = matchesOf(query);
    if (sameQuery && matches == listed_) {
        return false;
    }
    query_ = query;
    listed_ = std::move(matches);
    first_ = sameQuery ? first_ : 0;
    showPage();
    return true;
}

std::vector<std::size_t> SliderList::matchesOf(const SliderQuery& query) const {
    // A slider that is stepped through the model's own value must not go from under the keys.
    std::optional<std::size_t> inUse;
    for (std::size_t row = 0; row < rowsInUse(); ++row) {
        if (rows_[row]->isAncestorOf(QApplication::focusWidget())) {
            inUse = listed_[first_ + row];
        }
    }
    const Assignments& changed = document_->setup().values;
    std::vector<std::size_t> matches;
    for (std::size_t index = 0; index < subjects_.size(); ++index) {
        const SliderSubject& subject = subjects_[index];
        if (query.search.matches(subject.naming) &&
            (!query.changedOnly || index == inUse || changed.contains(subject.naming.name) ||
             changed.contains(subject.startTerm))) {
            matches.push_back(index);
        }
    }
    return matches;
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

std::size_t SliderList::pageLength() const {
    // Short pages keep the lists below, and the solver, within reach.
    return subjects_.size() > mostUnfilteredSliders ? 8 : mostUnfilteredSliders;
}

std::size_t SliderList::rowsInUse() const {
    return first_ < listed_.size() ? std::min(pageLength(), listed_.size() - first_) : 0;
}

void SliderList::showPage() {
    if (first_ >= listed_.size() || first_ % pageLength() != 0) {
        first_ = 0;
    }
    while (rows_.size() < rowsInUse()) {
        rows_.push_back(new SliderRow(*document_));
        layout()->addWidget(rows_.back());
    }
    for (std::size_t row = 0; row < rows_.size(); ++row) {
        rows_[row]->setSubject(row < rowsInUse() ? std::optional(subjects_[listed_[first_ + row]])
                                                 : std::nullopt);
    }
    showTicks(ticks_);
    pager_->setVisible(listed_.empty() || listed_.size() > pageLength());
    const QString none = query_.changedOnly && query_.search == Search() ? tr("None is changed.")
                                                                         : tr("None matches.");
    pageText_->setText(
        listed_.empty()
            ? none
            : tr("%1–%2 of %3").arg(first_ + 1).arg(first_ + rowsInUse()).arg(listed_.size()));
    previous_->setHidden(listed_.empty());
    next_->setHidden(listed_.empty());
    previous_->setEnabled(first_ > 0);
    next_->setEnabled(first_ + pageLength() < listed_.size());
}

}  // namespace meander::ui

#include "features/scaling/parameter_chips.h"

#include <QAbstractButton>
#include <QPainter>

#include <algorithm>
#include <cmath>

#include "controls/search_field.h"
#include "controls/small_widgets.h"
#include "theme/plain_text.h"
#include "theme/theme.h"
#include "typeset/typesetter.h"

namespace meander::ui {
namespace {

constexpr int chipHeight = 28;
constexpr int chipGap = 5;
constexpr double em = 17;
constexpr std::size_t mostChips = 24;

class Chip : public QAbstractButton {
public:
    Chip(const Parameter& parameter, Box symbol, QWidget* parent)
        : QAbstractButton(parent), symbol_(std::move(symbol)) {
        const QString name = QString::fromStdString(parameter.name);
        setText(name);
        setObjectName("chip:" + name);
        setToolTip(plainToolTip((name + u'\n' + describe(parameter)).trimmed()));
        setCheckable(true);
        setFocusPolicy(Qt::TabFocus);
        setAttribute(Qt::WA_Hover);
        setCursor(Qt::PointingHandCursor);
        resize(std::max(38, static_cast<int>(std::ceil(symbol_.width * em)) + 18), chipHeight);
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        const Theme& theme = Theme::current();
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        const bool lit = isChecked() || underMouse() || hasFocus();
        const double line = hasFocus() ? 2.5 : 1;
        painter.setPen(QPen(lit ? theme.accent : theme.border, line));
        painter.setBrush(isChecked() ? theme.selection : theme.paper);
        const double inset = line / 2;
        painter.drawRoundedRect(QRectF(rect()).adjusted(inset, inset, -inset, -inset), 7, 7);
        paintBox(painter, symbol_, {(width() - symbol_.width * em) / 2, height() / 2.0 + 4.5}, em,
                 isChecked() ? theme.accent : theme.text);
    }

private:
    Box symbol_;
};

}  // namespace

ParameterChips::ParameterChips()
    : search_(new SearchField("chips:search", tr("Find a parameter"))) {
    search_->setParent(this);
    search_->hide();
    connect(search_, &QLineEdit::textChanged, this, &ParameterChips::makeChips);
    QSizePolicy policy(QSizePolicy::Preferred, QSizePolicy::Preferred);
    policy.setHeightForWidth(true);
    setSizePolicy(policy);
}

void ParameterChips::setParameters(std::span<const Parameter> parameters) {
    parameters_.assign(parameters.begin(), parameters.end());
    const QSignalBlocker quiet(search_);
    search_->clear();
    search_->setPlaceholderText(tr("Find any of the %1").arg(parameters.size()));
    search_->setVisible(parameters.size() > mostChips);
    makeChips();
}

void ParameterChips::makeChips() {
    qDeleteAll(std::exchange(chips_, {}));
    const Typesetter typesetter;
    const Search search = search_->search();
    for (const Parameter& parameter : parameters_) {
        if (chips_.size() == mostChips || !search.matches(parameter)) {
            continue;
        }
        auto* chip = new Chip(parameter, typesetter.name(parameter.name), this);
        connect(chip, &QAbstractButton::clicked, this,
                [this, name = parameter.name](bool chosen) { Q_EMIT toggled(name, chosen); });
        setTabOrder(chips_.empty() ? static_cast<QWidget*>(search_) : chips_.back(), chip);
        chip->show();
        chips_.push_back(chip);
    }
    tickChosen();
    arrange();
    updateGeometry();
}

void ParameterChips::setChosen(std::span<const std::string> names) {
    chosen_.assign(names.begin(), names.end());
    tickChosen();
}

void ParameterChips::tickChosen() {
    for (QAbstractButton* chip : chips_) {
        chip->setChecked(std::ranges::count(chosen_, chip->text().toStdString()) > 0);
    }
}

std::vector<QRect> ParameterChips::placesAt(int width) const {
    std::vector<QRect> places;
    QPoint next(0, topOfChips());
    for (const QAbstractButton* chip : chips_) {
        if (next.x() > 0 && next.x() + chip->width() > width) {
            next = {0, next.y() + chipHeight + chipGap};
        }
        places.emplace_back(next, chip->size());
        next.rx() += chip->width() + chipGap;
    }
    return places;
}

int ParameterChips::topOfChips() const {
    return search_->isHidden() ? 0 : chipHeight + chipGap;
}

int ParameterChips::heightForWidth(int width) const {
    return chips_.empty() ? topOfChips() : placesAt(width).back().bottom() + 1;
}

void ParameterChips::resizeEvent(QResizeEvent* /*event*/) {
    arrange();
}

void ParameterChips::arrange() {
    search_->setGeometry(0, 0, width(), chipHeight);
    const std::vector<QRect> places = placesAt(width());
    for (std::size_t index = 0; index < chips_.size(); ++index) {
        chips_[index]->setGeometry(places[index]);
    }
}

}  // namespace meander::ui

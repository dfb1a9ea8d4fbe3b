#include "window/status_line.h"

#include <QPainter>
#include <QProgressBar>

#include <algorithm>

#include "controls/small_widgets.h"
#include "export/exporter.h"
#include "state/document.h"
#include "theme/magnification.h"
#include "theme/theme.h"
#include "worker/verdicts.h"

namespace meander::ui {

/// Plain text that elides, and never asks for a new layout, since it changes with every frame.
class StatusText : public QWidget {
public:
    explicit StatusText(Qt::Alignment alignment) : alignment_(alignment) {
        setMagnifiedSize(this, 0, 22);
    }

    [[nodiscard]] const Statement& statement() const { return statement_; }

    void setStatement(const Statement& statement) {
        if (statement != statement_) {
            statement_ = statement;
            setAccessibleName(statement.text);
            setToolTip("<p>" + statement.text.toHtmlEscaped() + "</p>");
            update();
        }
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        const Theme& theme = Theme::current();
        QPainter painter(this);
        QRect area = rect().adjusted(10, 0, -10, 0);
        if (statement_.mood != Statement::Mood::Plain) {
            const std::array colours{theme.muted, theme.good, theme.warning, theme.bad};
            painter.setRenderHint(QPainter::Antialiasing);
            painter.setPen(Qt::NoPen);
            painter.setBrush(colours.at(static_cast<std::size_t>(statement_.mood)));
            painter.drawEllipse(QPointF(area.left() + 5, height() / 2.0), 4.5, 4.5);
            area.setLeft(area.left() + 16);
        }
        painter.setPen(statement_.mood == Statement::Mood::Plain ? theme.muted : theme.text);
        painter.drawText(area, static_cast<int>(alignment_ | Qt::AlignVCenter),
                         fontMetrics().elidedText(statement_.text, Qt::ElideRight, area.width()));
    }

private:
    Qt::Alignment alignment_;
    Statement statement_;
};

StatusLine::StatusLine(const Workbench& bench, std::vector<Feed*> feeds, Exporter& exporter)
    : bench_(bench),
      feeds_(std::move(feeds)),
      exporter_(&exporter),
      text_(new StatusText(Qt::AlignLeft)),
      hint_(new StatusText(Qt::AlignRight)),
      progress_(named("progress", new QProgressBar)),
      stop_(named("stop", makeTextButton(tr("Stop"), Role::Link))) {
    setSizeGripEnabled(false);
    setMagnifiedSize(hint_, 320, 0);
    progress_->setAccessibleName(tr("Progress"));
    progress_->setRange(0, 1000);
    progress_->setTextVisible(false);
    progress_->setFixedWidth(160);
    setMagnifiedSize(stop_, 0, 22);
    addWidget(text_, 1);
    for (std::size_t i = 0; i < offerButtons_.size(); ++i) {
        auto* button = offerButtons_.at(i) = makeTextButton({}, Role::Link);
        button->setObjectName(QString("offer:%1").arg(i));
        setMagnifiedSize(button, 0, 22);
        addPermanentWidget(button);
        // A copy, since the edit replaces the offers.
        connect(button, &QToolButton::clicked, this, [this, i] {
            bench_.document.edit(tr("taking the advice"), Document::Change(offers_.at(i).change));
        });
    }
    addPermanentWidget(progress_);
    addPermanentWidget(stop_);
    addPermanentWidget(hint_);

    connect(stop_, &QToolButton::clicked, this, [this] {
        std::ranges::for_each(feeds_, &Feed::finishEarly);
        bench_.verdicts.stop();
        exporter_->cancel();
    });
    for (const Feed* feed : feeds_) {
        connect(feed, &Feed::progressed, this, &StatusLine::refresh);
    }
    connect(&bench.verdicts, &Verdicts::updated, this, &StatusLine::refresh);
    connect(&exporter, &Exporter::progressed, this, &StatusLine::refresh);
    connect(&exporter, &Exporter::finished, this,
            [this](Exporter::Result result, const QString& message) {
                const std::array moods{Statement::Mood::Good, Statement::Mood::Warning,
                                       Statement::Mood::Bad};
                announce({message, moods.at(static_cast<std::size_t>(result))});
            });
    const auto dropNews = [this] {
        news_.reset();
        refresh();
    };
    newsTimer_.setSingleShot(true);
    connect(&newsTimer_, &QTimer::timeout, this, dropNews);
    connect(&bench.document, &Document::changed, this, dropNews);
    refresh();
}

void StatusLine::setHint(const QString& hint) {
    hint_->setStatement({hint});
}

void StatusLine::announce(const Statement& news) {
    news_ = news;
    newsTimer_.stop();
    if (news.mood == Statement::Mood::Good) {
        newsTimer_.start(6000);
    }
    refresh();
}

const Statement& StatusLine::statement() const {
    return text_->statement();
}

void StatusLine::refresh() {
    const std::optional<double> share = progress();
    progress_->setVisible(share.has_value());
    stop_->setVisible(share.has_value());
    progress_->setValue(static_cast<int>(share.value_or(0) * progress_->maximum()));
    RunReport report = news_ ? RunReport{*news_} : reportOnRun(bench_);
    text_->setStatement(report.statement);
    offers_ = std::move(report.offers);
    for (std::size_t i = 0; i < offerButtons_.size(); ++i) {
        offerButtons_.at(i)->setVisible(i < offers_.size());
        if (i < offers_.size()) {
            offerButtons_.at(i)->setText(offers_[i].text);
        }
    }
    // Bad news needs the room.
    const Statement::Mood mood = report.statement.mood;
    hint_->setVisible(mood == Statement::Mood::Plain || mood == Statement::Mood::Good);
}

std::optional<double> StatusLine::progress() const {
    std::optional<double> least = exporter_->progress();
    for (const Feed* feed : feeds_) {
        if (const std::optional<double> share = feed->progress()) {
            least = std::min(*share, least.value_or(1));
        }
    }
    return least;
}

}  // namespace meander::ui

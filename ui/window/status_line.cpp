#include "window/status_line.h"

#include <QLocale>
#include <QPainter>
#include <QProgressBar>
#include <QToolButton>

#include <algorithm>

#include "document/document.h"
#include "export/exporter.h"
#include "panels/captions.h"
#include "theme/role.h"
#include "theme/theme.h"
#include "worker/trace.h"

namespace meander::ui {

/// Plain text that elides, and never asks for a new layout, since it changes with every frame.
class StatusText : public QWidget {
public:
    explicit StatusText(Qt::Alignment alignment) : alignment_(alignment) { setMinimumHeight(22); }

    [[nodiscard]] const StatusLine::Statement& statement() const { return statement_; }

    void setStatement(const StatusLine::Statement& statement) {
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
        if (statement_.mood != StatusLine::Mood::Plain) {
            const std::array colours{theme.muted, theme.good, theme.warning, theme.bad};
            painter.setRenderHint(QPainter::Antialiasing);
            painter.setPen(Qt::NoPen);
            painter.setBrush(colours.at(static_cast<std::size_t>(statement_.mood)));
            painter.drawEllipse(QPointF(area.left() + 5, height() / 2.0), 4.5, 4.5);
            area.setLeft(area.left() + 16);
        }
        painter.setPen(statement_.mood == StatusLine::Mood::Plain ? theme.muted : theme.text);
        painter.drawText(area, static_cast<int>(alignment_ | Qt::AlignVCenter),
                         fontMetrics().elidedText(statement_.text, Qt::ElideRight, area.width()));
    }

private:
    Qt::Alignment alignment_;
    StatusLine::Statement statement_;
};

StatusLine::StatusLine(const Workbench& bench, std::vector<Feed*> feeds, Exporter& exporter)
    : bench_(bench),
      feeds_(std::move(feeds)),
      exporter_(&exporter),
      text_(new StatusText(Qt::AlignLeft)),
      hint_(new StatusText(Qt::AlignRight)),
      progress_(new QProgressBar),
      stop_(new QToolButton) {
    setSizeGripEnabled(false);
    hint_->setFixedWidth(340);
    progress_->setObjectName("progress");
    progress_->setAccessibleName(tr("Progress"));
    progress_->setRange(0, 1000);
    progress_->setTextVisible(false);
    progress_->setFixedWidth(160);
    stop_->setObjectName("stop");
    stop_->setText(tr("Stop"));
    stop_->setMaximumHeight(22);
    setRole(stop_, Role::Link);
    addWidget(text_, 1);
    addPermanentWidget(progress_);
    addPermanentWidget(stop_);
    addPermanentWidget(hint_);

    connect(stop_, &QToolButton::clicked, this, [this] {
        std::ranges::for_each(feeds_, &Feed::finishEarly);
        exporter_->cancel();
    });
    for (const Feed* feed : feeds_) {
        connect(feed, &Feed::progressed, this, &StatusLine::refresh);
    }
    connect(&exporter, &Exporter::progressed, this, &StatusLine::refresh);
    connect(&exporter, &Exporter::finished, this,
            [this](Exporter::Result result, const QString& message) {
                const std::array moods{Mood::Good, Mood::Warning, Mood::Bad};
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
    if (news.mood == Mood::Good) {
        newsTimer_.start(6000);
    }
    refresh();
}

const StatusLine::Statement& StatusLine::statement() const {
    return text_->statement();
}

void StatusLine::refresh() {
    const std::optional<double> share = progress();
    progress_->setVisible(share.has_value());
    stop_->setVisible(share.has_value());
    progress_->setValue(static_cast<int>(share.value_or(0) * progress_->maximum()));
    if (news_) {
        text_->setStatement(*news_);
    } else if (!bench_.runs.main.isImminent()) {
        text_->setStatement(describeRun());
    }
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

StatusLine::Statement StatusLine::describeRun() const {
    const Setup& setup = bench_.document.setup();
    const std::vector<Diagnostic>& diagnostics = setup.source->diagnostics;
    if (const auto mistake =
            std::ranges::find(diagnostics, Diagnostic::Severity::Error, &Diagnostic::severity);
        mistake != diagnostics.end()) {
        return {tr("The charts wait for the model text. Line %1: %2")
                    .arg(QString::number(mistake->place.line),
                         QString::fromStdString(mistake->message)),
                Mood::Bad};
    }
    const RunFeed& feed = bench_.runs.main;
    if (!feed.trouble().isEmpty()) {
        return {feed.trouble(), Mood::Bad};
    }
    const std::optional<Trace> trace = firstTraceOf(feed);
    const bool cutShortByDrag = trace && trace->outcome().reason == Termination::Cancelled;
    if (!trace || feed.progress() || (feed.isBusy() && cutShortByDrag)) {
        return {tr("Solving with %1…").arg(methodCaption(optionsFor(setup, setup.method)))};
    }
    const Outcome& outcome = trace->outcome();
    if (outcome.reason == Termination::Cancelled) {
        return {tr("Stopped at %1.").arg(instantCaption(setup.model(), outcome.time)),
                Mood::Warning};
    }
    if (!outcome.completed()) {
        return {QString::fromStdString(outcome.message), Mood::Warning};
    }
    const Trajectory& trajectory = trace->run->trajectory;
    if (trajectory.summary.endedByEvent) {
        return {
            tr("An event stopped the run at %1.").arg(instantCaption(setup.model(), outcome.time))};
    }
    if (setup.model().discrete) {
        return {
            tr("Followed step by step to %1.").arg(instantCaption(setup.model(), outcome.time))};
    }
    const QString how =
        methodCaption({.method = trajectory.summary.method, .dt = trace->options.dt});
    const auto steps = static_cast<qulonglong>(trajectory.summary.steps);
    QString text =
        (steps == 1 ? tr("Solved with %1, in %2 step.") : tr("Solved with %1, in %2 steps."))
            .arg(how, QLocale(QLocale::English).toString(steps));
    if (trajectory.thinned) {
        text += tr(" The charts keep their peaks and troughs; CSV has them all.");
    }
    return {text};
}

}  // namespace meander::ui

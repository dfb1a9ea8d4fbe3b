#pragma once

#include <QWidget>

#include <chrono>
#include <functional>
#include <iosfwd>
#include <vector>

#include "analyses/support/support.h"
#include "document/setup.h"
#include "meander/outcome.h"

class QBoxLayout;
class QScrollArea;
class QToolButton;

namespace meander::ui {

class Document;
class Feed;
class Findings;
class Runs;
class TimeCursor;
class Verdicts;
struct LayoutEntry;

/// All that panels have in common. They know nothing of one another.
struct Workbench {
    Document& document;
    Runs& runs;
    Verdicts& verdicts;
    Findings& findings;
    TimeCursor& cursor;
};

/// Numbers that a panel can export. `write` runs on a worker thread.
struct CsvSource {
    QString title;
    std::function<Outcome(std::ostream&, const Supervision&)> write;
};

template <typename Request>
[[nodiscard]] CsvSource csvOf(const QString& title, const Request& request) {
    return {title, std::bind_front(&Request::writeCsv, request)};
}

/// One view of the current model. It asks for work only while it is on show, and draws once for
/// all the answers that arrive together.
class Panel : public QWidget {
    Q_OBJECT

public:
    /// `name` is what --view calls it.
    Panel(const Workbench& bench, const QString& name, QString title);

    [[nodiscard]] const QString& title() const { return title_; }
    [[nodiscard]] const Workbench& bench() const { return bench_; }
    /// Its buttons, for the card's header.
    [[nodiscard]] QWidget* tools() const { return tools_; }
    /// False takes the panel out of its card, for models to which another form applies.
    [[nodiscard]] virtual bool suits(const Setup& /*setup*/) const { return true; }
    /// Why there is no such view for this model, which is then said in its place; usually empty.
    [[nodiscard]] virtual QString whyNot() const { return {}; }
    /// What can be done here with the pointer, for the status bar.
    [[nodiscard]] virtual QString hint() const { return {}; }
    /// The first is the one that --export writes.
    [[nodiscard]] virtual std::vector<CsvSource> csvSources() const = 0;

    /// It shows the answers to the current setup, and nothing more is on its way.
    [[nodiscard]] bool isSettled() const;
    /// It shows the answers to the current setup, though feeds that it glances at may be at work.
    [[nodiscard]] bool showsCurrentAnswers() const { return drewCurrentAnswers_; }
    /// Why the current setup cannot be shown; usually empty.
    [[nodiscard]] QString trouble() const;
    [[nodiscard]] const std::vector<Feed*>& feeds() const { return feeds_; }

protected:
    [[nodiscard]] Document& document() const { return bench_.document; }
    [[nodiscard]] const Setup& setup() const;

    /// For whyNot.
    [[nodiscard]] QString refusal(Analysis analysis) const;

    /// A feed that serves this panel alone, and rests while it is hidden.
    /// Unless it is `essential`, its trouble does not dim the picture.
    void own(Feed& feed, bool essential = true);
    void watch(Feed& feed);
    /// As watch, for a feed whose trouble another panel tells.
    void glanceAt(Feed& feed);
    /// For a lesser result. During a drag it waits a little, to be painted with the next move and
    /// not in its way.
    void refreshInPassing();
    void addToTools(QWidget* widget);
    /// Fills the panel with these, one under another, scrolling where they do not fit.
    QScrollArea* addScrollingPage(std::initializer_list<LayoutEntry> entries);
    QToolButton* addTool(const QString& name, const QString& text, const QString& explanation);
    /// A button whose menu is filled afresh each time that it opens.
    QToolButton* addMenuTool(const QString& name, const QString& explanation,
                             const std::function<void(QMenu&)>& fill, const QString& text = {});
    QToolButton* addSwitchTool(const QString& name, const QString& text, const QString& explanation,
                               const std::function<void(bool on)>& flip);
    /// A tick box in a menu, for one of Setup::shown.
    void addLayerSwitch(QMenu& menu, const QString& text, const std::string& key,
                        bool byDefault = true);
    void setShown(const std::string& key, bool shown);
    /// Of the keys that begin with `family`.
    void showOnly(const QString& description, std::string_view family, const std::string& key);

    /// Call when something that the picture depends on has changed.
    void refresh();
    /// Asks the panel's own feeds for what the current setup needs.
    virtual void requestWork() {}
    virtual void redraw() = 0;

    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void startWaiting(std::chrono::milliseconds longest);

    Workbench bench_;
    QString title_;
    QWidget* tools_;
    QBoxLayout* toolRow_;
    QTimer* redrawTimer_;
    std::vector<Feed*> feeds_;
    std::vector<Feed*> essentialFeeds_;
    std::vector<Feed*> ownFeeds_;
    bool postponed_ = false;  ///< The redraw that is awaited is only for a lesser result.
    bool drewCurrentAnswers_ = false;
};

}  // namespace meander::ui

#pragma once

#include <QWidget>

#include <vector>

#include "controls/slider_filter.h"
#include "controls/slider_row.h"

class QBoxLayout;
class QToolButton;

namespace meander::ui {

/// A model with more sliders than this gets a filter, and its lists come a page at a time.
inline constexpr std::size_t mostUnfilteredSliders = 20;

/// A heading and the sliders under it. Only those on show have widgets.
class SliderList : public QWidget {
    Q_OBJECT

public:
    SliderList(Document& document, const QString& heading);

    /// Moves a button to the end of the heading's line.
    void addToHeading(QWidget* button);
    void setSubjects(std::vector<SliderSubject> subjects, const SliderQuery& query);
    /// Lists those that match. Returns whether that changed the rows.
    bool narrow(const SliderQuery& query);
    void showValues(const Conditions& conditions);
    void showTicks(SliderTicks ticks);
    /// For another model: back to the first page, with nothing half typed.
    void rewind();

Q_SIGNALS:
    void pageTurned();

private:
    [[nodiscard]] std::vector<std::size_t> matchesOf(const SliderQuery& query) const;
    [[nodiscard]] std::size_t pageLength() const;
    [[nodiscard]] std::size_t rowsInUse() const;
    void showPage();

    Document* document_;
    std::vector<SliderSubject> subjects_;
    SliderQuery query_;
    std::vector<std::size_t> listed_;  ///< Of the subjects.
    std::size_t first_ = 0;            ///< Of those listed.
    SliderTicks ticks_;
    std::vector<SliderRow*> rows_;
    QBoxLayout* heading_;
    QWidget* pager_;
    QLabel* pageText_;
    QToolButton* previous_;
    QToolButton* next_;
};

}  // namespace meander::ui

#pragma once

#include <QWidget>

#include <vector>

#include "controls/slider_row.h"

class QBoxLayout;
class QToolButton;

namespace meander::ui {

/// A heading and the sliders under it. A long list is shown a page at a time.
class SliderList : public QWidget {
    Q_OBJECT

public:
    SliderList(Document& document, const QString& heading);

    /// Moves a button to the end of the heading's line.
    void addToHeading(QWidget* button);
    void setSubjects(std::vector<SliderSubject> subjects);
    void showValues(const Conditions& conditions);
    void showTicks(SliderTicks ticks);
    /// For another model: back to the first page, with nothing half typed.
    void rewind();

Q_SIGNALS:
    void pageTurned();

private:
    [[nodiscard]] std::size_t rowsInUse() const;
    void showPage();

    Document* document_;
    std::vector<SliderSubject> subjects_;
    std::size_t first_ = 0;
    SliderTicks ticks_;
    std::vector<SliderRow*> rows_;
    QBoxLayout* heading_;
    QWidget* pager_;
    QLabel* pageText_;
    QToolButton* previous_;
    QToolButton* next_;
};

}  // namespace meander::ui

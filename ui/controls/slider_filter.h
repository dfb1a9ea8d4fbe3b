#pragma once

#include <QWidget>

#include <map>
#include <string>

#include "controls/search_field.h"

class QToolButton;

namespace meander::ui {

/// Which of a model's values the sidebar lists.
struct SliderQuery {
    Search search;
    bool changedOnly = false;

    bool operator==(const SliderQuery&) const = default;
};

/// The field and the switch that narrow the sliders of a large model.
class SliderFilter : public QWidget {
    Q_OBJECT

public:
    SliderFilter();

    /// While the filter is hidden, it lets everything through.
    [[nodiscard]] SliderQuery query() const;
    /// Each model has a filter of its own. This does not count as a change.
    void switchTo(const std::string& modelId);

Q_SIGNALS:
    void changed();

private:
    struct Entry {
        QString text;
        bool changedOnly = false;
    };

    SearchField* field_;
    QToolButton* changedOnly_;
    std::string modelId_;
    std::map<std::string, Entry> entries_;
};

}  // namespace meander::ui

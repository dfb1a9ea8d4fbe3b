#pragma once

#include "controls/small_widgets.h"
#include "document/observing.h"

namespace meander::ui {

class Document;

/// Says in plain words how one column arises, and writes its `observe` line.
class ObservingChooser : public Chooser {
    Q_OBJECT

public:
    ObservingChooser(Document& document, std::string name);

    /// False if the name has no column, and so nothing to choose.
    bool showChoices();

private:
    Document* document_;
    std::string name_;
    std::vector<Observing> ways_;
};

}  // namespace meander::ui

#pragma once

#include <QWidget>

namespace meander::ui {

/// The statements of model text by example, folded away until asked for.
class SyntaxReminder : public QWidget {
public:
    SyntaxReminder();
};

}  // namespace meander::ui

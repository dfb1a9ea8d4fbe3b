#pragma once

#include <QWidget>

#include "document/dataset.h"

class QLabel;
class QToolButton;

namespace meander::ui {

class Document;
class ValueTable;

/// The result of the fit that stands, and the fits that are kept for comparison.
class FitReport : public QWidget {
    Q_OBJECT

public:
    explicit FitReport(Document& document);

    /// Returns the part to bring into sight, if a new fit has come.
    QWidget* showData();

private:
    [[nodiscard]] QWidget* makeComparison();
    void showKept();

    Document* document_;
    std::shared_ptr<const AppliedFit> shownFit_;
    QWidget* result_;
    QLabel* remark_;
    ValueTable* estimates_;
    QLabel* method_;
    QToolButton* forecast_;
    QToolButton* keep_;
    ValueTable* correlations_;
    ValueTable* kept_;
    QLabel* keptNote_;
    QWidget* comparison_;
};

}  // namespace meander::ui

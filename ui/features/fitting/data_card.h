#pragma once

#include <QFrame>

#include <array>

#include "features/fitting/data_loader.h"
#include "features/fitting/fitter.h"

class QAbstractButton;
class QBoxLayout;
class QLabel;
class QMimeData;
class QScrollArea;

namespace meander::ui {

class ColumnForm;
class FitReport;
class FreeValueForm;

/// Brings in data, matches them to the model, and fits it.
class DataCard : public QFrame {
    Q_OBJECT

public:
    explicit DataCard(Document& document);

    /// A file or cells, from a drop or the clipboard.
    [[nodiscard]] static bool accepts(const QMimeData& offered);
    void take(const QMimeData& offered);
    /// Loads the data that come with the model, unless it has others.
    void offerSample();

    [[nodiscard]] bool isSettled() const {
        return !loader_.isBusy() && !fitter_.isBusy() && !misfit_.isBusy();
    }
    [[nodiscard]] QSize sizeHint() const override { return {330, 600}; }

Q_SIGNALS:
    void closeRequested();

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    [[nodiscard]] QBoxLayout* makeHeading();
    [[nodiscard]] QWidget* makeContents();
    void follow();
    void showLoading();
    void showMisfit();

    Document* document_;
    DataLoader loader_;
    Fitter fitter_;
    FeedOf<MisfitRequest> misfit_;

    QScrollArea* area_;
    QAbstractButton* remove_;
    QLabel* invitation_;
    QLabel* trouble_;
    std::array<QAbstractButton*, 2> answers_{};
    QWidget* withData_;
    ColumnForm* columns_;
    FreeValueForm* free_;
    QAbstractButton* logarithmic_;
    QAbstractButton* profile_;
    FitReport* report_;
    QLabel* misfitText_;
    QAbstractButton* fit_;
};

}  // namespace meander::ui

#pragma once

#include <QWidget>

#include "charts/figure.h"
#include "meander/landmarks.h"
#include "panels/panel.h"
#include "panels/series_list.h"
#include "worker/feed.h"

class QLabel;

namespace meander::ui {

class NumberField;
class Plot;

struct LandmarkRequest {
    struct Subject {
        Series series;
        double factor = 1;

        bool operator==(const Subject& other) const {
            return series.naming.name == other.series.naming.name && factor == other.factor;
        }
    };
    struct Found {
        Landmarks turns;
        Landmarks crossings;
    };

    Problem problem;
    SolveOptions options;
    std::vector<Subject> subjects;
    bool peaks = false;
    std::optional<double> level;  ///< On the left axis.

    [[nodiscard]] std::vector<Found> compute(const Supervision& supervision) const;
    bool operator==(const LandmarkRequest&) const = default;
};

/// The time series' peaks and its level line. As a widget it is the strip under the chart, with the
/// level's field and the times at which the curves cross it.
class LandmarkMarks : public QWidget {
    Q_OBJECT

public:
    LandmarkMarks(Document& document, Plot& plot);

    FeedOf<LandmarkRequest> feed;

    /// A new line goes at a round value half way up this range.
    void switchLevel(bool on, Range values);
    void requestWork(const Magnification& magnification);
    void addLayers(Figure& figure) const;
    void showCrossings();
    /// Nothing unless peaks or the level line are on.
    [[nodiscard]] std::optional<CsvSource> csvSource() const;

private:
    void setLevel(std::optional<double> level);
    /// Null while it is outdated.
    [[nodiscard]] FeedOf<LandmarkRequest>::Shared answer() const;

    Document* document_;
    NumberField* field_;
    QLabel* crossings_;
};

}  // namespace meander::ui

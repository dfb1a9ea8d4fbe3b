#pragma once

#include <QObject>

#include <functional>
#include <optional>

#include "charts/figure.h"

class QMenu;

namespace meander::ui {

class Document;
class Plot;

/// Start points on a chart: a click adds one, a drag moves one, and the menu removes them.
class StartHandles : public QObject {
    Q_OBJECT

public:
    /// The variables along the chart's axes; nothing for an axis that is not a variable.
    struct Axes {
        std::optional<std::size_t> across;
        std::optional<std::size_t> up;
        double otherwiseAt = 0;  ///< Where the points lie on such an axis.
        Symbol symbol = Symbol::Ring;
    };

    /// With neither axis a variable, the chart has no start points.
    StartHandles(Document& document, Plot& plot, std::function<Axes()> axes);

    void addMarkers(Figure& figure) const;
    void fillMenu(QMenu& menu, std::optional<int> handle);

private:
    void add(Point at);
    void move(int handle, Point to);
    void remove(int handle);
    [[nodiscard]] Assignments startAt(Point at) const;

    Document* document_;
    Plot* plot_;
    std::function<Axes()> axes_;
};

/// Removes the trajectories that were added to the main one.
void removeFurtherStarts(Document& document);

}  // namespace meander::ui

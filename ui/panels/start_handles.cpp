#include "panels/start_handles.h"

#include <QMenu>

#include <cmath>

#include "charts/plot.h"
#include "panels/handle_drag.h"
#include "state/document.h"
#include "theme/number_text.h"

namespace meander::ui {
namespace {

/// The main start is handle 0, and further start i is handle i + 1.
constexpr int mainHandle = 0;

}  // namespace

StartHandles::StartHandles(Document& document, Plot& plot, std::function<Axes()> axes)
    : document_(&document), plot_(&plot), axes_(std::move(axes)) {
    connect(&plot, &Plot::clicked, this, &StartHandles::add);
    connect(&plot, &Plot::handleDragged, this, [this](int handle, Point to, Plot::DragPhase phase) {
        if (handle >= mainHandle) {
            duringDrag(*document_, phase, [&] { move(handle, to); });
        }
    });
}

void StartHandles::addMarkers(Figure& figure) const {
    const Axes axes = axes_();
    if (!axes.across && !axes.up) {
        return;
    }
    const auto pointOf = [&](const Conditions& conditions) {
        return Point{axes.across ? conditions.start[*axes.across] : axes.otherwiseAt,
                     axes.up ? conditions.start[*axes.up] : axes.otherwiseAt};
    };
    const Setup& setup = document_->setup();
    for (std::size_t i = 0; i < setup.furtherStarts.size(); ++i) {
        figure.layers.emplace_back(Marker{.at = pointOf(setup.furtherConditions(i)),
                                          .symbol = axes.symbol,
                                          .ink = {Ink::Role::Muted},
                                          .size = 9,
                                          .handle = static_cast<int>(i) + 1});
    }
    figure.layers.emplace_back(Marker{.at = pointOf(setup.conditions()),
                                      .symbol = axes.symbol,
                                      .size = 12,
                                      .handle = mainHandle});
}

void StartHandles::fillMenu(QMenu& menu, std::optional<int> handle) {
    if (handle > mainHandle) {
        menu.addAction(tr("Remove this trajectory"), this, [this, handle] { remove(*handle); });
    }
    if (!document_->setup().furtherStarts.empty()) {
        menu.addAction(tr("Remove added trajectories"), this,
                       [this] { removeFurtherStarts(*document_); });
        menu.addSeparator();
    }
}

void StartHandles::add(Point at) {
    const Assignments start = startAt(at);
    if (!start.empty()) {
        document_->edit(tr("adding a trajectory"),
                        [&](Setup& setup) { setup.furtherStarts.push_back(start); });
    }
}

void StartHandles::move(int handle, Point to) {
    document_->edit(tr("moving a start point"), [&](Setup& setup) {
        if (std::cmp_greater(handle, setup.furtherStarts.size())) {
            return;
        }
        Assignments& start = handle == mainHandle ? setup.values : setup.furtherStarts[handle - 1];
        for (const auto& [name, value] : startAt(to)) {
            start[name] = value;
        }
    });
}

void StartHandles::remove(int handle) {
    document_->edit(tr("removing a trajectory"), [&](Setup& setup) {
        if (std::cmp_less_equal(handle, setup.furtherStarts.size())) {
            setup.furtherStarts.erase(setup.furtherStarts.begin() + handle - 1);
        }
    });
}

Assignments StartHandles::startAt(Point at) const {
    const Axes axes = axes_();
    const std::vector<Variable>& variables = document_->setup().model().variables;
    const Point neighbour = plot_->toData(plot_->toPixels(at) + QPointF(1, 1));
    Assignments start;
    if (axes.across) {
        start[variables[*axes.across].name] = roundestNear(at.x, std::abs(neighbour.x - at.x));
    }
    if (axes.up) {
        start[variables[*axes.up].name] = roundestNear(at.y, std::abs(neighbour.y - at.y));
    }
    return start;
}

void removeFurtherStarts(Document& document) {
    document.edit(StartHandles::tr("removing trajectories"),
                  [](Setup& setup) { setup.furtherStarts.clear(); });
}

}  // namespace meander::ui

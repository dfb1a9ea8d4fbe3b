#pragma once

#include <QObject>

#include <functional>

#include "charts/plot.h"
#include "document/settings.h"

class QFormLayout;
class QMenu;

namespace meander::ui {

class Document;

/// Lets the user change a chart's titles, limits, curves and notes, each in a small form that opens
/// over it. The changes are edits of the document.
class FigureEditor : public QObject {
public:
    /// `chart` is the name under which its style is kept.
    FigureEditor(Document& document, Plot& plot, std::string chart);

    /// Remembers the figure's own titles and entries, and returns it as the user has styled it.
    [[nodiscard]] Figure styled(Figure plain);
    [[nodiscard]] std::optional<Cursor> styled(std::optional<Cursor> cursor) const;
    /// The view, with the user's limits where there are any.
    [[nodiscard]] View limited(View view) const;
    /// Where there are limits, they follow a pan or a zoom.
    void moveLimits(const View& view);
    void dropLimits();

    /// A new note goes at `place`, in the chart's pixels.
    void addMenu(QMenu& menu, QPointF place);

private:
    using Change = std::function<void(FigureStyle&)>;

    [[nodiscard]] const FigureStyle& style() const;
    void change(const Change& change);
    void open(FigurePart part);
    void addText(QFormLayout& form, const QString& label, const std::string& text,
                 const QString& otherwise, const std::function<std::string&(FigureStyle&)>& target);
    void addLimits(QFormLayout& form, FigurePart::Kind side);
    void addCurveChoices(QFormLayout& form, const LegendEntry& entry);

    Document* document_;
    Plot* plot_;
    std::string chart_;
    Figure plain_;  ///< Without its layers.
};

}  // namespace meander::ui

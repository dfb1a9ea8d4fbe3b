#pragma once

#include <QWidget>

#include <optional>
#include <span>
#include <vector>

#include "typeset/typesetter.h"

namespace meander::ui {

/// A list of typeset equations, which break and shrink to fit its width. Disabled, it is faint.
class FormulaView : public QWidget {
public:
    FormulaView();

    void setEquations(std::span<const Equation> equations, const TypesetOptions& options = {},
                      std::span<const EventFormulas> events = {});

    /// A line as it is painted; `origin` and `em` are in pixels.
    struct Line {
        Box box;
        QPointF origin;
        double em = 0;
    };
    [[nodiscard]] const std::vector<Line>& linesAt(int width) const;

    [[nodiscard]] int heightForWidth(int width) const override;
    [[nodiscard]] QSize sizeHint() const override;
    [[nodiscard]] QSize minimumSizeHint() const override { return {60, 0}; }

protected:
    void changeEvent(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    std::vector<Pieces> equations_;
    mutable std::vector<Line> lines_;
    mutable int linesWidth_ = -1;
};

/// One short formula, such as the name beside a slider. A long identifier, which would
/// be hard to read as a subscript, is spelt out as it is written, and elided if need be.
class SymbolView : public QWidget {
public:
    void setFormula(const Formula& formula);
    [[nodiscard]] bool isSpeltOut() const { return !spelling_.isEmpty(); }

protected:
    void changeEvent(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    std::optional<Formula> formula_;
    Box box_;
    double em_ = 0;
    QString spelling_;
};

}  // namespace meander::ui

#include "typeset/formula_view.h"

#include <QPaintEvent>
#include <QPainter>

#include <algorithm>
#include <cmath>

#include "theme/magnification.h"
#include "theme/theme.h"

namespace meander::ui {
namespace {

constexpr double fullSize = 18;
constexpr double smallestUnbrokenSize = 14.5;
constexpr double margin = 2;

double widthOf(const Pieces& pieces) {
    double width = 0;
    for (const LinePiece& piece : pieces) {
        width += piece.gap + piece.box.width;
    }
    return width;
}

/// Pads the rates' left-hand sides, where they are alike, so that the equals signs line up.
void alignRates(std::span<const Equation> equations, std::vector<Pieces>& rows) {
    const auto isRate = [&](std::size_t index) {
        return equations[index].left.kind == Formula::Kind::Derivative;
    };
    double widest = 0;
    for (std::size_t index = 0; index < rows.size(); ++index) {
        widest = std::max(widest, isRate(index) ? rows[index].front().box.width : 0);
    }
    for (std::size_t index = 0; index < rows.size(); ++index) {
        Box& left = rows[index].front().box;
        if (isRate(index) && widest - left.width < 1) {
            left = Box().append(left, widest - left.width);
        }
    }
}

}  // namespace

FormulaView::FormulaView() {
    QSizePolicy policy(QSizePolicy::Preferred, QSizePolicy::Preferred);
    policy.setHeightForWidth(true);
    setSizePolicy(policy);
    setAccessibleName(tr("Equations"));
}

void FormulaView::setEquations(std::span<const Equation> equations, const TypesetOptions& options,
                               std::span<const EventFormulas> events) {
    Typesetter typesetter(options);
    equations_.clear();
    for (const Equation& equation : equations) {
        equations_.push_back(typesetter.equation(equation));
    }
    alignRates(equations, equations_);
    for (const EventFormulas& event : events) {
        equations_.push_back(typesetter.event(event));
    }
    linesWidth_ = -1;
    updateGeometry();
    update();
}

const std::vector<FormulaView::Line>& FormulaView::linesAt(int width) const {
    if (std::exchange(linesWidth_, width) == width) {
        return lines_;
    }
    // All shrink together, as far as that saves one of them from being broken.
    const double room = std::max(width - 2 * margin, 1.0);
    double size = fullSize * magnification();
    for (const Pieces& equation : equations_) {
        const double fitting = room / (widthOf(equation) + 0.01);
        size = std::min(size,
                        fitting < smallestUnbrokenSize * magnification() ? magnified(16) : fitting);
    }
    lines_.clear();
    double y = margin;
    for (const Pieces& equation : equations_) {
        const std::vector<Box> boxes = breakLines(equation, room / size);
        const double em = std::min(size, room / std::ranges::max(boxes, {}, &Box::width).width);
        for (const Box& box : boxes) {
            // With the axis in the middle of a row of pixels, bars and minus signs are crisp.
            const double axis = std::ceil(y + (std::max(box.ascent, 0.7) - mathAxis) * em) + 0.5;
            lines_.push_back({box, {margin, axis + mathAxis * em}, em});
            y = axis + (mathAxis + std::max(box.descent, 0.2) + 0.25) * em;
        }
        y += 0.35 * size;
    }
    return lines_;
}

int FormulaView::heightForWidth(int width) const {
    if (linesAt(width).empty()) {
        return 0;
    }
    const Line& last = lines_.back();
    return static_cast<int>(std::ceil(last.origin.y() + last.box.descent * last.em + margin));
}

QSize FormulaView::sizeHint() const {
    constexpr int usualWidth = 270;
    return {usualWidth, heightForWidth(usualWidth)};
}

void FormulaView::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange) {
        linesWidth_ = -1;
    }
}

void FormulaView::paintEvent(QPaintEvent* event) {
    QPainter painter(this);
    for (const Line& line : linesAt(width())) {
        if (line.origin.y() + line.box.descent * line.em + 1 >= event->rect().top() &&
            line.origin.y() - line.box.ascent * line.em - 1 <= event->rect().bottom()) {
            paintBox(painter, line.box, line.origin, line.em, palette().color(QPalette::Text));
        }
    }
}

void SymbolView::setFormula(const Formula& formula) {
    constexpr double usualSize = 17;
    constexpr double widest = 130;
    constexpr int widestSpelling = 160;
    formula_ = formula;
    box_ = Typesetter().formula(formula);
    spelling_.clear();
    const bool isStart = formula.kind == Formula::Kind::Call && formula.operands.size() == 1 &&
                         formula.operands.front().kind == Formula::Kind::Number;
    if ((isStart || formula.kind == Formula::Kind::Name) &&
        (box_.width * usualSize > 0.8 * widest || std::ranges::count(formula.text, '_') > 1)) {
        const QString whole = QString::fromStdString(
            formula.text + (isStart ? "(" + formula.operands.front().text + ")" : ""));
        spelling_ = fontMetrics().elidedText(whole, Qt::ElideMiddle, magnified(widestSpelling));
        setFixedSize(fontMetrics().horizontalAdvance(spelling_) + 3, magnified(26));
        update();
        return;
    }
    em_ = magnification() * std::min(usualSize, widest / std::max(box_.width, 1.0));
    setFixedSize(static_cast<int>(std::ceil(std::max(box_.width * em_, 14.0) + margin)),
                 magnified(26));
    update();
}

void SymbolView::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange && formula_) {
        setFormula(*formula_);
    }
}

void SymbolView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    if (isSpeltOut()) {
        painter.setPen(Theme::current().text);
        painter.drawText(rect().adjusted(1, 0, 0, 0), Qt::AlignVCenter, spelling_);
        return;
    }
    paintBox(painter, box_, {1, height() / 2.0 + magnified(4)}, em_, Theme::current().text);
}

}  // namespace meander::ui

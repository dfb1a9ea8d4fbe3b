#include "features/equilibria/equilibrium_details.h"

#include <QLabel>
#include <QPainter>

#include <algorithm>

#include "controls/small_widgets.h"
#include "theme/number_text.h"
#include "theme/theme.h"

namespace meander::ui {
namespace {

/// Larger matrices and longer lists are cut off; the export has them whole.
constexpr std::size_t mostShown = 6;

QString directionText(const Eigenpair& pair) {
    const double largest =
        std::ranges::max(pair.vector, {}, [](auto entry) { return std::abs(entry); }).real();
    QStringList entries;
    for (std::size_t i = 0; i < std::min(pair.vector.size(), mostShown); ++i) {
        const double entry = pair.vector[i].real() / largest;
        entries << numberText(std::abs(entry) < 1e-13 ? 0 : entry, 3);
    }
    if (pair.vector.size() > mostShown) {
        entries << "…";
    }
    return u'(' + entries.join(", ") + u')';
}

}  // namespace

/// "J =" and numbers between square brackets.
class MatrixView : public QWidget {
public:
    void setMatrix(const std::vector<std::vector<double>>& matrix) {
        size_ = static_cast<int>(std::min(matrix.size(), mostShown));
        cells_.clear();
        // Wide enough for most numbers, so that the columns do not shift during a drag.
        cellWidth_ = fontMetrics().horizontalAdvance("−0.0000");
        for (int i = 0; i < size_ * size_; ++i) {
            const bool cut =
                matrix.size() > mostShown && std::max(i / size_, i % size_) == size_ - 1;
            cells_ << (cut ? "…" : numberText(matrix[i / size_][i % size_], 3));
            cellWidth_ = std::max(cellWidth_, fontMetrics().horizontalAdvance(cells_.back()));
        }
        cellWidth_ += 8;
        setAccessibleName(tr("Jacobian: ") + cells_.join(", "));
        setFixedSize(prefixWidth + size_ * cellWidth_ + 8, size_ * rowHeight + 4);
        update();
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.setPen(Theme::current().text);
        painter.drawText(QRect(0, 0, prefixWidth, height()), Qt::AlignVCenter, "J =");
        const int bottom = height() - 1;
        for (const auto& [x, serif] : {std::pair(prefixWidth, 4), {width() - 1, -4}}) {
            painter.drawPolyline(
                QPolygon({{x + serif, 0}, {x, 0}, {x, bottom}, {x + serif, bottom}}));
        }
        for (int i = 0; i < cells_.size(); ++i) {
            const QRect cell(prefixWidth + 4 + i % size_ * cellWidth_, 2 + i / size_ * rowHeight,
                             cellWidth_, rowHeight);
            painter.drawText(cell, Qt::AlignCenter, cells_[i]);
        }
    }

private:
    static constexpr int prefixWidth = 26;
    static constexpr int rowHeight = 18;

    QStringList cells_;
    int size_ = 0;
    int cellWidth_ = 0;
};

QString spectrumText(std::span<const std::complex<double>> values, int digits) {
    QStringList parts;
    for (const std::complex<double> value : values) {
        if (std::cmp_equal(parts.size(), mostShown)) {
            parts << "…";
            break;
        }
        if (value.imag() == 0) {
            parts << numberText(value.real(), digits);
        } else if (value.imag() > 0) {
            const bool imaginary = std::abs(value.real()) < 1e-12 * value.imag();
            parts << (imaginary ? "±" : numberText(value.real(), digits) + " ± ") +
                         numberText(value.imag(), digits) + u'i';
        }
    }
    return parts.join(", ");
}

QString eigenvalueText(const Equilibrium& equilibrium) {
    std::vector<std::complex<double>> values(equilibrium.eigenpairs.size());
    std::ranges::transform(equilibrium.eigenpairs, values.begin(), &Eigenpair::value);
    return spectrumText(values);
}

QString kindText(const Equilibrium& equilibrium, const Model& model) {
    const QString type = QString::fromUtf8(typeName(equilibrium.type));
    const QString stability = QString::fromUtf8(stabilityName(equilibrium.stability));
    QString text = stability + u' ' + type;
    if (equilibrium.stability == Stability::Undecided ||
        (model.variables.size() == 1 && equilibrium.type == EquilibriumType::Node)) {
        text = stability;
    } else if (equilibrium.type == EquilibriumType::Saddle ||
               equilibrium.stability == Stability::Neutral) {
        text = type;
    }
    return text.front().toUpper() + text.mid(1);
}

EquilibriumDetails::EquilibriumDetails()
    : sentence_(named("explanation", makeLabel({}))),
      jacobian_(named("jacobian", new MatrixView)),
      directions_(named("directions", makeParagraph(Role::Muted))) {
    sentence_->setWordWrap(true);
    QBoxLayout* numbers = makeRow({jacobian_, {directions_, 1}}, {.spacing = 14});
    setLayout(makeColumn({sentence_, numbers}, {.margins = {0, 4, 0, 0}}));
}

void EquilibriumDetails::describe(const Equilibrium& equilibrium) {
    sentence_->setText(QString::fromStdString(equilibrium.explanation));
    jacobian_->setMatrix(equilibrium.jacobian);
    QStringList lines;
    for (const Eigenpair& pair : equilibrium.eigenpairs) {
        if (pair.value.imag() < 0 || std::cmp_equal(lines.size(), mostShown)) {
            continue;
        }
        QString line = "λ = " + spectrumText({&pair.value, 1}, 4);
        if (pair.value.imag() == 0 && pair.vector.size() > 1) {
            line += tr(" along %1").arg(directionText(pair));
        }
        lines << line;
    }
    directions_->setText(lines.join(u'\n'));
}

}  // namespace meander::ui

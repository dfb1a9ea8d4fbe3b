#pragma once

#include <QWidget>

#include <complex>
#include <span>

#include "meander/equilibria.h"

class QLabel;

namespace meander::ui {

class MatrixView;

/// "−0.125 ± 0.599i, 2": a conjugate pair is written once.
[[nodiscard]] QString spectrumText(std::span<const std::complex<double>> values, int digits = 3);
[[nodiscard]] QString eigenvalueText(const Equilibrium& equilibrium);
/// "Stable spiral".
[[nodiscard]] QString kindText(const Equilibrium& equilibrium, const Model& model);

/// One equilibrium's sentence, Jacobian and eigen-directions.
class EquilibriumDetails : public QWidget {
    Q_OBJECT

public:
    EquilibriumDetails();

    void describe(const Equilibrium& equilibrium);

private:
    QLabel* sentence_;
    MatrixView* jacobian_;
    QLabel* directions_;
};

}  // namespace meander::ui

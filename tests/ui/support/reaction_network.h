#pragma once

#include <QStringList>

#include <cmath>

namespace meander::ui {

/// The text of a stiff ring of reversible reactions, as an imported model would have it: with
/// `count` species, twice as many rates and four times as many parameters. The first species is in
/// no reaction.
inline QString reactionNetwork(int count) {
    const auto species = [](int index) { return QString("kinase_%1_PP").arg(index); };
    const auto inRing = [count](int index) { return 1 + index % (count - 1); };
    const auto spread = [](int index, int decades) {
        return std::pow(10.0, decades * (index * 37 % 101 / 100.0 - 0.5));
    };
    QStringList rates(count, "0");
    QString text = "title: Kinase ring\nt in [0, 1000]\nsaturating(V, K, S) = V S/(K + S)\n";
    for (int step = 0; step < 2 * count; ++step) {
        const int from = inRing(step / 2 + step % 2);
        const int to = inRing(step / 2 + 1 - step % 2);
        text += QString(
                    "reaction_%1 = saturating(reaction_%1_Vmax, reaction_%1_Km, %2)\n"
                    "reaction_%1_Vmax = %3  # Greatest rate of step %1 [nM/s]\n"
                    "reaction_%1_Km = %4\n")
                    .arg(step)
                    .arg(species(from))
                    .arg(spread(step, 6))
                    .arg(10 * spread(3 * step, 3));
        rates[from] += QString(" - reaction_%1").arg(step);
        rates[to] += QString(" + reaction_%1").arg(step);
    }
    for (int index = 0; index < count; ++index) {
        text += QString("%1' = %2  # Doubly phosphorylated kinase number %3 [nM]\n%1(0) = %4\n")
                    .arg(species(index), rates[index])
                    .arg(index)
                    .arg(index % 3 == 2 ? 0 : spread(index, 4));
    }
    return text;
}

}  // namespace meander::ui

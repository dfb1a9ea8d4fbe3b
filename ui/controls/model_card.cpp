#include "controls/model_card.h"

#include <algorithm>

#include "controls/small_widgets.h"
#include "model/language/formula_tree.h"
#include "model/writing/formula_text.h"
#include "state/document.h"
#include "theme/magnification.h"
#include "typeset/formula_view.h"

namespace meander::ui {
namespace {

QString abridged(const std::string& text, qsizetype longest) {
    const QString whole = QString::fromStdString(text);
    return whole.size() > longest ? whole.left(longest) + u'…' : whole;
}

/// The Inputs chart shows a long table better.
void shortenTables(Formula& formula) {
    constexpr std::size_t mostPoints = 5;
    forEachPart(formula, [](Formula& part) {
        std::vector<Formula>& points = part.operands;
        if (points.size() > 1 + mostPoints && points.back().kind == Formula::Kind::Call &&
            points.back().text.empty()) {
            points.erase(points.begin() + 3, points.end() - 1);
            points[2] = {Formula::Kind::Number, "…"};
        }
    });
}

}  // namespace

TypesetOptions typesetOptionsFor(const Model& model) {
    const bool ownE =
        model.parameterIndex("e") || model.variableIndex("e") || model.quantityIndex("e");
    return {.timeName = model.timeName, .powersOfE = !ownE};
}

bool hasOwnValues(const Setup& setup) {
    Setup fresh = setup;
    resetValues(fresh);
    return fresh != setup;
}

ModelCard::ModelCard(Document& document)
    : document_(&document),
      title_(named("title", makeParagraph(Role::Heading))),
      edit_(named("edit", makeTextButton(tr("Edit"), Role::Link))),
      about_(named("about", makeParagraph(Role::Muted))),
      equations_(named("equations", new FormulaView)),
      omitted_(named("omitted", makeParagraph(Role::Muted))),
      unfold_(named("unfold", makeTextButton({}, Role::Link))),
      presets_(new Chooser("presets", tr("Presets"))) {
    setTypeSize(title_, 17);
    edit_->setAccessibleName(tr("Edit the model's text"));

    presets_->setPlaceholderText(tr("Try a preset…"));

    QBoxLayout* heading = makeRow({{title_, 1}});
    heading->addWidget(edit_, 0, Qt::AlignTop);
    heading->addWidget(unfold_, 0, Qt::AlignTop);
    setLayout(makeColumn({heading, about_, Gap{3}, equations_, omitted_, Gap{3}, presets_},
                         {.margins = {4, 0, 0, 0}, .spacing = 6}));

    connect(unfold_, &QToolButton::clicked, this, [this] {
        unfolded_ = !unfolded_;
        showText();
        Q_EMIT foldToggled();
    });
    connect(presets_, &QComboBox::activated, this, &ModelCard::choosePreset);
}

void ModelCard::showModel() {
    const Setup& setup = document_->setup();
    const Model& model = setup.model();
    title_->setText(abridged(model.title.empty() ? setup.id : model.title, 120));
    showText();

    QStringList entries{tr("The model's own values")};
    for (const Preset& preset : model.presets) {
        entries.append(tr("Try: %1").arg(abridged(preset.name, 200)));
    }
    presets_->clear();
    presets_->addItems(entries);
    presets_->setHidden(model.presets.empty());
}

void ModelCard::showText() {
    constexpr std::size_t mostUnfolded = 100;
    constexpr std::size_t mostOfShortCard = 12;
    constexpr int tallestOfShortCard = 360;
    constexpr int tallestFolded = 120;
    const Model& model = document_->setup().model();
    const std::size_t total = model.equations.size() + model.events.size();
    const bool manyEquations = total > mostOfShortCard || showEquations(total) > tallestOfShortCard;
    const bool isLong = manyEquations || model.about.size() > 400;
    const bool folded = isLong && !unfolded_;
    std::size_t count = std::min(total, manyEquations && folded ? 3 : mostUnfolded);
    while (manyEquations && showEquations(count) > tallestFolded && folded) {
        --count;
    }
    about_->setText(abridged(model.about, folded ? 130 : 5000));
    about_->setHidden(model.about.empty());
    unfold_->setText(folded ? tr("More") : tr("Less"));
    unfold_->setAccessibleName(folded ? tr("Unfold the description and equations")
                                      : tr("Fold the description and equations"));
    unfold_->setToolTip(unfold_->accessibleName());
    unfold_->setVisible(isLong);
    showNotes(total - count, manyEquations && folded);
}

int ModelCard::showEquations(std::size_t most) {
    const Model& model = document_->setup().model();
    const std::size_t count = std::min(model.equations.size(), most);
    std::vector<Equation> shown(model.equations.begin(),
                                model.equations.begin() + static_cast<std::ptrdiff_t>(count));
    std::ranges::for_each(shown, shortenTables, &Equation::right);
    equations_->setEquations(shown, typesetOptionsFor(model),
                             std::span(model.events).first(most - count));
    return equations_->sizeHint().height();
}

void ModelCard::showNotes(std::size_t omitted, bool folded) {
    const Model& model = document_->setup().model();
    QStringList notes;
    if (omitted > 0) {
        notes.append((folded ? tr("… and %1 more") : tr("… and %1 more in the text")).arg(omitted));
    }
    QStringList nonnegative;
    for (const Variable& variable : model.variables) {
        if (variable.nonnegative && !variable.auxiliary) {
            nonnegative.append(QString::fromStdString(variable.name));
        }
    }
    if (!nonnegative.isEmpty() && !folded) {
        notes.append(
            tr("Nonnegative: %1").arg(abridged(nonnegative.join(", ").toStdString(), 200)));
    }
    constexpr std::size_t mostDataLines = 6;
    for (const Input& input :
         std::span(model.inputs).first(std::min(model.inputs.size(), mostDataLines))) {
        notes.append(tr("%1 comes from the data").arg(abridged(input.name, 60)));
    }
    for (const ObservationModel& how :
         std::span(model.observed).first(std::min(model.observed.size(), mostDataLines))) {
        notes.append(
            tr("Observed: %1").arg(abridged(how.name + " ~ " + formulaText(how.formula), 120)));
    }
    setTextOrHide(*omitted_, notes.join('\n'));
}

void ModelCard::showState() {
    const Setup& setup = document_->setup();
    const std::vector<Preset>& presets = setup.model().presets;
    const auto applied = std::ranges::find(presets, setup.preset, &Preset::name);
    if (applied != presets.end()) {
        presets_->setCurrentIndex(static_cast<int>(applied - presets.begin()) + 1);
    } else if (presets_->currentIndex() > 0 || hasOwnValues(setup)) {
        // The first entry stays once chosen, or the arrow keys could never get past it.
        presets_->setCurrentIndex(-1);
    }
    // Half-typed text is wrong most of the time, so saying so must not push the sliders about.
    const bool valid = setup.source->valid;
    edit_->setText(valid ? tr("Edit") : tr("Fix text"));
    equations_->setEnabled(valid);
    equations_->setToolTip(
        valid ? QString()
              : tr("The text has a mistake. These are the last equations that worked."));
}

void ModelCard::choosePreset(int index) {
    if (index > 0) {
        document_->edit(tr("choosing a preset"), [&](Setup& setup) {
            applyPreset(setup, setup.model().presets.at(index - 1));
        });
    } else {
        document_->edit(tr("resetting"), resetValues);
    }
}

}  // namespace meander::ui

#include "controls/model_card.h"

#include <QBoxLayout>

#include <algorithm>

#include "controls/small_widgets.h"
#include "document/document.h"
#include "typeset/formula_view.h"

namespace meander::ui {
namespace {

QString abridged(const std::string& text, qsizetype longest) {
    const QString whole = QString::fromStdString(text);
    return whole.size() > longest ? whole.left(longest) + u'…' : whole;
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
      title_(makeParagraph(Role::Heading)),
      edit_(makeTextButton(tr("Edit"), Role::Link)),
      about_(makeParagraph(Role::Muted)),

      equations_(new FormulaView),
      omitted_(makeParagraph(Role::Muted)),
      presets_(new Chooser("presets", tr("Presets"))) {
    QFont large = title_->font();
    large.setPixelSize(17);
    title_->setFont(large);
    title_->setObjectName("title");
    equations_->setObjectName("equations");
    edit_->setObjectName("edit");
    edit_->setAccessibleName(tr("Edit the model's text"));

    presets_->setPlaceholderText(tr("Try a preset…"));

    auto* heading = new QHBoxLayout;
    heading->addWidget(title_, 1);
    heading->addWidget(edit_, 0, Qt::AlignTop);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(4, 0, 0, 0);
    column->setSpacing(6);
    column->addLayout(heading);
    column->addWidget(about_);
    column->addSpacing(3);
    column->addWidget(equations_);
    column->addWidget(omitted_);
    column->addSpacing(3);
    column->addWidget(presets_);

    connect(presets_, &QComboBox::activated, this, &ModelCard::choosePreset);
}

void ModelCard::showModel() {
    const Setup& setup = document_->setup();
    const Model& model = setup.model();
    title_->setText(abridged(model.title.empty() ? setup.id : model.title, 120));
    about_->setText(abridged(model.about, 1000));
    about_->setHidden(model.about.empty());
    showEquations();

    QStringList entries{tr("The model's own values")};
    for (const Preset& preset : model.presets) {
        entries.append(tr("Try: %1").arg(abridged(preset.name, 200)));
    }
    presets_->clear();
    presets_->addItems(entries);
    presets_->setHidden(model.presets.empty());
}

void ModelCard::showEquations() {
    constexpr std::size_t mostEquations = 12;
    const Model& model = document_->setup().model();
    const std::size_t count = std::min(model.equations.size(), mostEquations);
    const std::size_t events = std::min(model.events.size(), mostEquations / 2);
    const std::size_t omitted = model.equations.size() - count + model.events.size() - events;
    equations_->setEquations(std::span(model.equations).first(count), typesetOptionsFor(model),
                             std::span(model.events).first(events));
    QStringList notes;
    if (omitted > 0) {
        notes.append(tr("… and %1 more in the text").arg(omitted));
    }
    QStringList nonnegative;
    for (const Variable& variable : model.variables) {
        if (variable.nonnegative && !variable.auxiliary) {
            nonnegative.append(QString::fromStdString(variable.name));
        }
    }
    if (!nonnegative.isEmpty()) {
        notes.append(
            tr("Nonnegative: %1").arg(abridged(nonnegative.join(", ").toStdString(), 200)));
    }
    omitted_->setText(notes.join('\n'));
    omitted_->setHidden(notes.isEmpty());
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

#include "features/fitting/free_value_form.h"

#include <QCheckBox>
#include <QGridLayout>
#include <QLineEdit>

#include <algorithm>

#include "controls/number_input.h"
#include "controls/search_field.h"
#include "controls/small_widgets.h"
#include "panels/captions.h"
#include "theme/magnification.h"
#include "theme/plain_text.h"

namespace meander::ui {
namespace {

constexpr std::size_t mostUnsearched = 20;
constexpr std::size_t mostFound = 8;

std::optional<double> boundIn(const QLineEdit& field) {
    return field.text().trimmed().isEmpty() ? std::nullopt
                                            : std::optional(readNumber(field.text()));
}

}  // namespace

FreeValueForm::FreeValueForm(Document& document)
    : document_(&document),
      search_(new SearchField("free:search", tr("Find a value to fit"))),
      grid_(new QGridLayout),
      problem_(makeParagraph(Role::Problem)) {
    grid_->setSpacing(3);
    grid_->setColumnStretch(0, 1);
    problem_->hide();
    setLayout(makeColumn({search_, grid_, problem_}));
    connect(search_, &QLineEdit::textChanged, this, [this] {
        listRows();
        showTicks();
    });
}

void FreeValueForm::showData(const System& system, const Dataset& dataset) {
    const std::vector<Observations::Group>& groups = dataset.matched->observations.groups;
    const Assignments fromTable = groups.empty() ? Assignments() : groups.front().values;
    const bool sameModel = system_ && &system_->model() == &system.model() &&
                           grouped_ != groups.empty() && fromTable_ == fromTable;
    grouped_ = !groups.empty();
    fromTable_ = fromTable;
    if (std::exchange(free_, dataset.free) == dataset.free && sameModel) {
        return;
    }
    const auto hasRow = [this](const FreeValue& value) {
        return std::ranges::count(rows_, value.name, &Row::name) > 0;
    };
    if (!sameModel || (!search_->isHidden() && !std::ranges::all_of(free_, hasRow))) {
        system_ = system;
        listRows();
    }
    showTicks();
}

void FreeValueForm::listRows() {
    for (const Row& row : std::exchange(rows_, {})) {
        for (QWidget* widget :
             std::initializer_list<QWidget*>{row.tick, row.low, row.high, row.each}) {
            widget->disconnect(this);
            delete widget;
        }
    }
    const Model& model = system_->model();
    const bool few = model.parameters.size() + model.variables.size() <= mostUnsearched;
    search_->setHidden(few);
    std::size_t found = 0;
    const auto offer = [&](const Naming& naming) {
        if (fromTable_.contains(naming.name)) {
            return;
        }
        if (few || std::ranges::count(free_, naming.name, &FreeValue::name) > 0 ||
            (search_->search().matches(naming) && found++ < mostFound)) {
            addRow(model, naming.name);
        }
    };
    std::ranges::for_each(model.parameters, offer);
    std::ranges::for_each(model.variables, offer);
    if (!rows_.empty()) {
        orderTabsByLayout(this, search_);
    }
}

void FreeValueForm::showTicks() {
    for (const Row& row : rows_) {
        const auto free = std::ranges::find(free_, row.name, &FreeValue::name);
        const bool ticked = free != free_.end();
        row.tick->setChecked(ticked);
        row.each->setChecked(ticked && free->separate);
        row.each->setEnabled(ticked);
        for (const auto& [field, bound] :
             {std::pair(row.low, &FreeValue::low), {row.high, &FreeValue::high}}) {
            field->setEnabled(ticked);
            field->setText(ticked && (*free).*bound ? typedNumber(*((*free).*bound)) : QString());
        }
    }
}

void FreeValueForm::addRow(const Model& model, const std::string& name) {
    const QString symbol = valueSymbol(model, name);
    const Row row{name, new QCheckBox(symbol), new QLineEdit, new QLineEdit,
                  new QCheckBox(tr("each"))};
    const auto line = static_cast<int>(rows_.size());
    row.tick->setObjectName("free:" + QString::fromStdString(name));
    row.tick->setToolTip(plainToolTip(valueCaption(model, name)));
    grid_->addWidget(row.tick, line, 0);
    connect(row.tick, &QCheckBox::clicked, this, &FreeValueForm::takeRows);
    for (QLineEdit* field : {row.low, row.high}) {
        const bool isLow = field == row.low;
        field->setObjectName((isLow ? "least:" : "most:") + QString::fromStdString(name));
        field->setPlaceholderText(isLow ? tr("at least") : tr("at most"));
        field->setAccessibleName(symbol + u' ' + field->placeholderText());
        setMagnifiedSize(field, grouped_ ? 66 : 76, 22);
        grid_->addWidget(field, line, isLow ? 1 : 2);
        connect(field, &QLineEdit::editingFinished, this, &FreeValueForm::takeRows);
    }
    row.each->setObjectName("each:" + QString::fromStdString(name));
    row.each->setAccessibleName(tr("%1 for each group").arg(symbol));
    row.each->setToolTip(tr("Estimate it for each group, and not once for all"));
    grid_->addWidget(row.each, line, 3);
    row.each->setVisible(grouped_);
    connect(row.each, &QCheckBox::clicked, this, &FreeValueForm::takeRows);
    rows_.push_back(row);
}

void FreeValueForm::takeRows() {
    std::vector<FreeValue> free;
    try {
        for (const Row& row : rows_) {
            if (row.tick->isChecked()) {
                free.push_back({row.name, boundIn(*row.low), boundIn(*row.high),
                                grouped_ && row.each->isChecked()});
            }
        }
    } catch (const InputError& error) {
        problem_->setText(QString::fromUtf8(error.what()));
        problem_->show();
        return;
    }
    problem_->hide();
    if (free != free_) {
        editData(*document_, tr("choosing what to fit"),
                 [&](Dataset& dataset) { dataset.free = free; });
    }
}

}  // namespace meander::ui

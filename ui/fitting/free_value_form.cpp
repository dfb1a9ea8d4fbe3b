#include "fitting/free_value_form.h"

#include <QCheckBox>
#include <QGridLayout>
#include <QLineEdit>

#include <algorithm>

#include "controls/number_input.h"
#include "controls/small_widgets.h"
#include "panels/varied_values.h"

namespace meander::ui {
namespace {

constexpr std::size_t mostRows = 300;

std::optional<double> boundIn(const QLineEdit& field) {
    return field.text().trimmed().isEmpty() ? std::nullopt
                                            : std::optional(readNumber(field.text()));
}

}  // namespace

FreeValueForm::FreeValueForm(Document& document)
    : document_(&document), grid_(new QGridLayout), problem_(makeParagraph(Role::Problem)) {
    grid_->setSpacing(3);
    grid_->setColumnStretch(0, 1);
    problem_->hide();
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->addLayout(grid_);
    column->addWidget(problem_);
}

void FreeValueForm::showData(const System& system, const Dataset& dataset) {
    const Model& model = system.model();
    if (!system_ || &system_->model() != &model) {
        system_ = system;
        shown_.reset();
        for (const Row& row : std::exchange(rows_, {})) {
            for (QWidget* widget : std::initializer_list<QWidget*>{row.tick, row.low, row.high}) {
                widget->disconnect(this);
                delete widget;
            }
        }
        for (const Parameter& parameter : model.parameters) {
            addRow(model, parameter.name);
        }
        for (const Variable& variable : model.variables) {
            addRow(model, variable.name);
        }
    }
    if (std::exchange(shown_, dataset.free) == dataset.free) {
        return;
    }
    for (const Row& row : rows_) {
        const auto free = std::ranges::find(dataset.free, row.name, &FreeValue::name);
        const bool ticked = free != dataset.free.end();
        row.tick->setChecked(ticked);
        for (const auto& [field, bound] :
             {std::pair(row.low, &FreeValue::low), {row.high, &FreeValue::high}}) {
            field->setEnabled(ticked);
            field->setText(ticked && (*free).*bound ? typedNumber(*((*free).*bound)) : QString());
        }
    }
}

void FreeValueForm::addRow(const Model& model, const std::string& name) {
    if (rows_.size() == mostRows) {
        return;
    }
    const QString symbol = valueSymbol(model, name);
    const Row row{name, new QCheckBox(symbol), new QLineEdit, new QLineEdit};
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
        field->setFixedSize(76, 22);
        grid_->addWidget(field, line, isLow ? 1 : 2);
        connect(field, &QLineEdit::editingFinished, this, &FreeValueForm::takeRows);
    }
    rows_.push_back(row);
}

void FreeValueForm::takeRows() {
    std::vector<FreeValue> free;
    try {
        for (const Row& row : rows_) {
            if (row.tick->isChecked()) {
                free.push_back({row.name, boundIn(*row.low), boundIn(*row.high)});
            }
        }
    } catch (const InputError& error) {
        problem_->setText(QString::fromUtf8(error.what()));
        problem_->show();
        return;
    }
    problem_->hide();
    if (free != shown_) {
        editData(*document_, tr("choosing what to fit"),
                 [&](Dataset& dataset) { dataset.free = free; });
    }
}

}  // namespace meander::ui

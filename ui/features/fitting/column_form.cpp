#include "features/fitting/column_form.h"

#include <QDate>
#include <QFormLayout>
#include <QMenu>
#include <QTime>

#include <algorithm>
#include <cmath>
#include <functional>

#include "controls/choice_menu.h"
#include "controls/search_field.h"
#include "controls/small_widgets.h"
#include "features/fitting/data_loader.h"
#include "panels/captions.h"
#include "panels/value_table.h"
#include "theme/number_text.h"

namespace meander::ui {
namespace {

constexpr std::size_t mostUnsearchedColumns = 12;
constexpr std::size_t mostFoundColumns = 4;

/// The values as they were understood, not as they were written.
TableContent previewOf(const std::shared_ptr<const DataTable>& table) {
    TableContent content{.rows = static_cast<int>(table->rows)};
    for (const DataColumn& column : table->columns) {
        content.headers << QString::fromStdString(column.name).simplified().left(24);
    }
    content.cell = [table](int row, int index) {
        const DataColumn& column = table->columns[index];
        if (column.kind == DataColumn::Kind::Text) {
            return std::cmp_less(row, column.firstCells.size())
                       ? QString::fromStdString(column.firstCells[row]).left(24)
                       : QString("…");
        }
        const double value = column.values[row];
        if (std::isnan(value)) {
            return QString("–");
        }
        if (column.kind == DataColumn::Kind::Clock) {
            const qint64 seconds = std::llround(std::min(value, 1e9) * 86400);
            return QString::number(seconds / 3600) +
                   QTime(0, 0).addSecs(static_cast<int>(seconds % 3600)).toString(":mm:ss");
        }
        return column.kind == DataColumn::Kind::Dates
                   ? QDate(1970, 1, 1)
                         .addDays(std::llround(std::floor(value)))
                         .toString(Qt::ISODate)
                   : numberText(value, 7);
    };
    return content;
}

}  // namespace

ColumnForm::ColumnForm(DataLoader& loader)
    : loader_(&loader),
      notes_(named("data:notes", makeParagraph(Role::Muted))),
      preview_(named("data:preview", new ValueTable(tr("The data as they were read"), 3))),
      search_(new SearchField("column:search", tr("Find what a column measures"))),
      choosers_(new QFormLayout),
      remark_(named("data:remark", makeParagraph(Role::Muted))),
      warning_(named("data:warning", makeParagraph(Role::Problem))),
      adopt_(named("data:unit", makeTextButton({}, Role::Link))),
      trouble_(named("data:mismatch", makeParagraph(Role::Problem))) {
    choosers_->setVerticalSpacing(4);
    setLayout(
        makeColumn({notes_, preview_, search_, choosers_, remark_, warning_, adopt_, trouble_}));
    connect(adopt_, &QToolButton::clicked, this, [this] { loader_->adoptUnit(); });
    connect(search_, &QLineEdit::textChanged, this, [this] {
        addChoosers();
        showMatch();
    });
}

void ColumnForm::showData(const System& system, const Dataset& dataset) {
    const bool sameRows = system_ && &system_->model() == &system.model() &&
                          matched_->table == dataset.matched->table;
    if (sameRows && matched_ == dataset.matched) {
        return;
    }
    system_ = system;
    matched_ = dataset.matched;
    if (!sameRows) {
        QStringList notes{QString::fromStdString(dataset.name) + u':'};
        for (const std::string& note : matched_->table->notes) {
            notes << QString::fromStdString(note);
        }
        notes_->setText(notes.join(u' '));
        preview_->setContent(previewOf(matched_->table));
        addChoosers();
    }
    showMatch();
}

void ColumnForm::showMatch() {
    const DataMatch& match = matched_->match;
    for (QComboBox* chooser : findChildren<QComboBox*>()) {
        const std::string name = chooser->property("name").toString().toStdString();
        const auto column = match.columns.find(name);
        const int index = column == match.columns.end() ? -1 : static_cast<int>(column->second);
        chooser->setCurrentIndex(
            chooser->findData(name.empty() ? static_cast<int>(match.timeColumn) : index));
    }
    setTextOrHide(*remark_, QString::fromStdString(matched_->observations.remark));
    const Observations& observations = matched_->observations;
    setTextOrHide(*warning_, QString::fromStdString(observations.warning));
    adopt_->setText(
        tr("Make the model's unit %1").arg(QString::fromStdString(observations.otherUnit)));
    adopt_->setHidden(observations.otherUnit.empty());
    setTextOrHide(*trouble_, QString::fromStdString(matched_->trouble));
}

void ColumnForm::addChoosers() {
    while (choosers_->rowCount() > 0) {
        choosers_->removeRow(0);
    }
    const Model& model = system_->model();
    std::vector<Naming> observable;
    std::ranges::copy_if(model.variables, std::back_inserter(observable),
                         std::not_fn(&Variable::auxiliary));
    std::ranges::copy_if(model.quantities, std::back_inserter(observable),
                         std::not_fn(&Quantity::constant));
    const bool few = observable.size() <= mostUnsearchedColumns;
    search_->setHidden(few);
    addChooser(timeCaption(model), {});
    std::size_t found = 0;
    for (const Naming& naming : observable) {
        if (few || matched_->match.columns.contains(naming.name) ||
            (search_->search().matches(naming) && found++ < mostFoundColumns)) {
            addChooser(shortCaption(naming), naming.name);
        }
    }
    orderTabsByLayout(this, preview_);
}

void ColumnForm::addChooser(const QString& label, const std::string& name) {
    auto* chooser =
        new Chooser("column:" + QString::fromStdString(name), tr("Column for %1").arg(label));
    chooser->setProperty("name", QString::fromStdString(name));
    if (!name.empty()) {
        chooser->addItem(tr("No column"), -1);
    }
    const std::vector<DataColumn>& columns = matched_->table->columns;
    for (std::size_t i = 0; i < columns.size(); ++i) {
        chooser->addItem(QString::fromStdString(columns[i].name).simplified(), static_cast<int>(i));
    }
    connect(chooser, &QComboBox::activated, this, [this, chooser, name] {
        DataMatch match = matched_->match;
        const int column = chooser->currentData().toInt();
        match.replicates.erase(name);
        if (name.empty()) {
            match.origin =
                column == static_cast<int>(match.timeColumn) ? match.origin : std::nullopt;
            match.timeColumn = column;
        } else if (column < 0) {
            match.columns.erase(name);
        } else {
            match.columns[name] = column;
        }
        loader_->rematch(match);
    });
    QBoxLayout* row = makeRow({{chooser, 1}});
    if (!name.empty() &&
        std::ranges::count(columns, DataColumn::Kind::Numbers, &DataColumn::kind) > 2) {
        QToolButton* more = makeTextButton(tr("Replicates…"), Role::Link);
        more->setObjectName("replicates:" + QString::fromStdString(name));
        more->setToolTip(tr("Choose further columns that are replicates of %1").arg(label));
        more->setMenu(new QMenu(more));
        more->setPopupMode(QToolButton::InstantPopup);
        connect(more->menu(), &QMenu::aboutToShow, this,
                [this, more, name] { fillReplicateMenu(*more->menu(), name); });
        row->addWidget(more);
    }
    choosers_->addRow(makeLabel(fontMetrics().elidedText(label, Qt::ElideRight, 130), Role::Muted),
                      row);
}

void ColumnForm::fillReplicateMenu(QMenu& menu, const std::string& name) {
    menu.clear();
    const DataMatch& match = matched_->match;
    const auto first = match.columns.find(name);
    const auto pooled = match.replicates.find(name);
    const std::vector<DataColumn>& columns = matched_->table->columns;
    std::vector<Choice> choices;
    for (std::size_t i = 0; i < columns.size(); ++i) {
        if (columns[i].kind != DataColumn::Kind::Numbers || i == match.timeColumn ||
            (first != match.columns.end() && first->second == i)) {
            continue;
        }
        const auto toggle = [this, name, i](bool on) {
            DataMatch changed = matched_->match;
            if (!changed.columns.emplace(name, i).second) {
                std::erase(changed.replicates[name], i);
                changed.replicates[name].insert(changed.replicates[name].end(), on ? 1 : 0, i);
            }
            loader_->rematch(changed);
        };
        choices.push_back(
            {"replicate:" + QString::number(i),
             QString::fromStdString(columns[i].name).simplified(),
             pooled != match.replicates.end() && std::ranges::count(pooled->second, i) > 0,
             toggle});
    }
    addChoices(menu, std::move(choices), Choosing::Several);
}

}  // namespace meander::ui

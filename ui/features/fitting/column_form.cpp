#include "features/fitting/column_form.h"

#include <QDate>
#include <QFormLayout>
#include <QMenu>
#include <QRegularExpression>
#include <QTime>

#include <algorithm>
#include <cmath>
#include <functional>

#include "controls/choice_menu.h"
#include "controls/search_field.h"
#include "controls/small_widgets.h"
#include "features/fitting/data_loader.h"
#include "features/fitting/observing_chooser.h"
#include "io/data/experiments.h"
#include "numerics/mapped.h"
#include "panels/captions.h"
#include "panels/value_table.h"
#include "state/document.h"
#include "theme/number_text.h"

namespace meander::ui {
namespace {

constexpr std::size_t mostUnsearchedColumns = 12;
constexpr std::size_t mostFoundColumns = 4;

/// In the chooser of groups, beside the columns' numbers.
constexpr int noGroups = -1;
constexpr int eachReplicate = -2;

QString rowCaption(const Model& model, const Naming& naming) {
    const ObservationModel* how = model.observationModelOf(naming.name);
    const auto variable = how != nullptr ? model.variableIndex(how->subject) : std::nullopt;
    const auto quantity = how != nullptr ? model.quantityIndex(how->subject) : std::nullopt;
    if (!variable && !quantity) {
        return shortCaption(naming);
    }
    if (how->perInterval) {
        return QObject::tr("Change in %1").arg(nameCaption(how->subject));
    }
    return variable ? shortCaption(model.variables[*variable])
                    : shortCaption(model.quantities[*quantity]);
}

/// The values as they were understood, not as they were written.
TableContent previewOf(const std::shared_ptr<const DataTable>& table) {
    TableContent content{.rows = static_cast<int>(table->rows)};
    for (const DataColumn& column : table->columns) {
        content.headers << QString::fromStdString(column.name).simplified().left(24);
    }
    content.cell = [table](int row, int index) {
        const DataColumn& column = table->columns[index];
        if (column.kind == DataColumn::Kind::Text) {
            if (!column.codes.empty()) {
                return std::isnan(column.codes[row])
                           ? QString("–")
                           : QString::fromStdString(
                                 column.labels[static_cast<std::size_t>(column.codes[row])])
                                 .left(24);
            }
            return std::cmp_less(row, column.firstCells.size())
                       ? QString::fromStdString(column.firstCells[row]).left(24)
                       : QString("…");
        }
        for (const auto& [limits, sign] : {std::pair(&column.below, u'<'), {&column.above, u'>'}}) {
            if (!limits->empty() && !std::isnan((*limits)[row])) {
                return sign + numberText((*limits)[row], 7);
            }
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

ColumnForm::ColumnForm(Document& document, DataLoader& loader)
    : document_(&document),
      loader_(&loader),
      notes_(named("data:notes", makeParagraph(Role::Muted))),
      preview_(named("data:preview", new ValueTable(tr("The data as they were read"), 3))),
      search_(new SearchField("column:search", tr("Find what a column measures"))),
      choosers_(new QFormLayout),
      remark_(named("data:remark", makeParagraph(Role::Muted))),
      warning_(named("data:warning", makeParagraph(Role::Problem))),
      adopt_(named("data:unit", makeTextButton({}, Role::Link))),
      trouble_(named("data:mismatch", makeParagraph(Role::Problem))),
      epidemic_(named("data:epidemic",
                      makeTextButton(tr("These are cases: fit an epidemic to them"), Role::Link))) {
    choosers_->setVerticalSpacing(4);
    setLayout(makeColumn(
        {notes_, preview_, epidemic_, search_, choosers_, remark_, warning_, adopt_, trouble_}));
    epidemic_->setToolTip(tr("Take the table to the model Counting cases, which finds R0"));
    connect(epidemic_, &QToolButton::clicked, this, [this] { loader_->takeTo("case-counts"); });
    connect(adopt_, &QToolButton::clicked, this, [this] { loader_->adoptUnit(); });
    connect(search_, &QLineEdit::textChanged, this, [this] {
        addChoosers();
        showMatch();
    });
}

void ColumnForm::showData() {
    const System& system = document_->setup().system();
    const Dataset& dataset = *document_->setup().data;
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
    for (ObservingChooser* chooser : findChildren<ObservingChooser*>()) {
        choosers_->setRowVisible(chooser, chooser->showChoices());
    }
    showGroups();
    epidemic_->setVisible(system_->model().observed.empty() && columnOfCases(*matched_->table));
    for (QComboBox* chooser : findChildren<QComboBox*>(QRegularExpression("^column:"))) {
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
    addSheetChooser();
    // An observe line stands in for the variable that it observes.
    std::vector<Naming> observable =
        mapped(model.observed, [](const ObservationModel& how) { return Naming{how.name}; });
    std::ranges::copy_if(model.variables, std::back_inserter(observable),
                         std::not_fn(&Variable::auxiliary));
    std::ranges::copy_if(model.quantities, std::back_inserter(observable),
                         std::not_fn(&Quantity::constant));
    const auto isStoodFor = [&](const Naming& naming) {
        return model.observationModelOf(naming.name) != nullptr ||
               (!matched_->match.columns.contains(naming.name) &&
                std::ranges::count(model.observed, naming.name, &ObservationModel::subject) > 0);
    };
    observable.erase(std::remove_if(observable.begin() + std::ssize(model.observed),
                                    observable.end(), isStoodFor),
                     observable.end());
    const bool few = observable.size() <= mostUnsearchedColumns;
    search_->setHidden(few);
    addChooser(timeCaption(model), {});
    std::size_t found = 0;
    for (const Naming& naming : observable) {
        if (few || matched_->match.columns.contains(naming.name) ||
            (search_->search().matches(naming) && found++ < mostFoundColumns)) {
            addChooser(rowCaption(model, naming), naming.name);
            if (!model.inputIndex(naming.name)) {
                choosers_->addRow(new QWidget, new ObservingChooser(*document_, naming.name));
            }
        }
    }
    groups_ = new Chooser("data:groups", tr("What tells the experiments apart"));
    choosers_->addRow(makeLabel(tr("Groups"), Role::Muted), groups_);
    connect(groups_, &QComboBox::activated, this, [this] {
        DataMatch match = matched_->match;
        const int column = groups_->currentData().toInt();
        match.groupColumn = column >= 0 ? std::optional<std::size_t>(column) : std::nullopt;
        match.replicatesAreGroups = column == eachReplicate;
        loader_->rematch(match);
    });
    orderTabsByLayout(this, preview_);
}

void ColumnForm::addSheetChooser() {
    if (!loader_->canChooseSheet()) {
        return;
    }
    auto* chooser = new Chooser("data:sheet", tr("Sheet"));
    for (const std::string& sheet : matched_->table->sheets) {
        chooser->addItem(QString::fromStdString(sheet));
    }
    const auto showSheet = [this, chooser] {
        chooser->setCurrentIndex(chooser->findText(QString::fromStdString(matched_->table->sheet)));
    };
    showSheet();
    connect(chooser, &QComboBox::activated, this, [this, showSheet](int index) {
        showSheet();  // Until the other has been read, which may fail.
        loader_->chooseSheet(matched_->table->sheets[index]);
    });
    choosers_->addRow(makeLabel(chooser->accessibleName(), Role::Muted), chooser);
}

void ColumnForm::showGroups() {
    const DataMatch& match = matched_->match;
    const DataTable& table = *matched_->table;
    groups_->clear();
    groups_->addItem(tr("One experiment"), noGroups);
    if (match.replicatesAreGroups || std::ranges::any_of(match.replicates, [](const auto& entry) {
            return !entry.second.empty();
        })) {
        groups_->addItem(tr("Each replicate column"), eachReplicate);
    }
    for (const std::size_t column : data::likelyGroupColumns(table, match)) {
        groups_->addItem(
            tr("By %1").arg(QString::fromStdString(table.columns[column].name).simplified()),
            static_cast<int>(column));
    }
    groups_->setCurrentIndex(groups_->findData(match.groupColumn
                                                   ? static_cast<int>(*match.groupColumn)
                                               : match.replicatesAreGroups ? eachReplicate
                                                                           : noGroups));
    choosers_->setRowVisible(groups_, groups_->count() > 1);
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

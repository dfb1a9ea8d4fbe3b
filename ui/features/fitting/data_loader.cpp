#include "features/fitting/data_loader.h"

#include <QFileInfo>
#include <QRegularExpression>

#include <algorithm>
#include <cmath>

#include "document/dataset.h"
#include "state/document.h"

namespace meander::ui {

DataLoader::DataLoader(Document& document) : document_(&document) {
    connect(&lane_, &JobLane::failed, this, [this](const QString& message) { trouble_ = message; });
    connect(&lane_, &JobLane::delivered, this, &DataLoader::changed);
    connect(&document, &Document::modelSwitched, this, [this] {
        lane_.cancel();
        trouble_.clear();
        doubt_.reset();
    });
}

void DataLoader::loadFile(const QString& path) {
    lastRead_.reset();
    name_ = QFileInfo(path).fileName();
    source_ = [file = QFileInfo(path).filesystemFilePath()] { return readDataFile(file); };
    format_ = {};
    read();
}

void DataLoader::loadText(const QString& name, std::string text) {
    lastRead_.reset();
    name_ = name;
    source_ = [bytes = std::make_shared<const std::string>(std::move(text))] { return *bytes; };
    format_ = {};
    read();
}

void DataLoader::settleDoubt(bool firstWay) {
    if (doubt_ == AmbiguousData::Doubt::DecimalMark) {
        format_.decimalMark =
            firstWay ? DataFormat::DecimalMark::Point : DataFormat::DecimalMark::Comma;
    } else {
        format_.dateOrder =
            firstWay ? DataFormat::DateOrder::DayFirst : DataFormat::DateOrder::MonthFirst;
    }
    read();
}

void DataLoader::rematch(const DataMatch& match) {
    submit([this, setup = document_->snapshot(), match](const Supervision&) {
        return [this, matched = matchData(setup->model(), setup->span(),
                                          setup->data->matched->table, match)] {
            document_->edit(tr("matching columns"), [&](Setup& edited) {
                if (edited.data && edited.data->matched->table == matched->table) {
                    Dataset data = *edited.data;
                    data.matched = matched;
                    if (edited.data->matched->observations.groups.empty()) {
                        separateStarts(edited.model(), data);
                    }
                    adoptData(edited, std::move(data));
                }
            });
        };
    });
}

bool DataLoader::canChooseSheet() const {
    const auto& data = document_->setup().data;
    return data && data->matched->table->sheets.size() > 1 &&
           data->matched->table == lastRead_.lock();
}

void DataLoader::chooseSheet(const std::string& sheet) {
    format_ = {.sheet = sheet};
    read();
}

void DataLoader::takeTo(const std::string& id) {
    const std::shared_ptr<const Dataset> data = document_->setup().data;
    document_->switchTo(id);
    document_->edit(tr("adding data"), [&](Setup& setup) {
        const std::shared_ptr<const DataTable>& table = data->matched->table;
        DataMatch match = matchColumns(setup.model(), *table);
        if (const auto cases = columnOfCases(*table);
            cases && match.columns.empty() && !setup.model().observed.empty()) {
            match.columns[setup.model().observed.front().name] = *cases;
        }
        adoptData(setup, freshDataset(setup, data->name,
                                      matchData(setup.model(), setup.model().span, table, match)));
    });
}

void DataLoader::adoptUnit() {
    document_->edit(tr("changing the time unit"), [](Setup& setup) {
        static const QRegularExpression line(
            R"(^([ \t]*time[ \t]+unit[ \t]*:[ \t]*)[^#\n]*?([ \t]*(#.*)?)$)",
            QRegularExpression::MultilineOption | QRegularExpression::CaseInsensitiveOption);
        const QString unit = QString::fromStdString(setup.data->matched->observations.otherUnit);
        // The rates keep their numbers, so their labels must change with the unit.
        const auto singular = [](QString name) { return name.remove(QRegularExpression("s$")); };
        const QRegularExpression rate(
            R"((#[^\n]*\[[^\]\n]*(?:per |/)))" +
            QRegularExpression::escape(singular(QString::fromStdString(setup.model().timeUnit))) +
            R"(\b)");
        adoptSource(setup, readSource(QString::fromStdString(setup.source->text)
                                          .replace(line, "\\1" + unit + "\\2")
                                          .replace(rate, "\\1" + singular(unit))
                                          .toStdString(),
                                      Reading::ForWindow));
    });
}

void DataLoader::read() {
    submit([this, setup = document_->snapshot(), name = name_, source = source_,
            format = format_](const Supervision& supervision) -> JobLane::Delivery {
        try {
            const auto table =
                std::make_shared<const DataTable>(readData(source(), format, supervision));
            if (supervision.stop.stop_requested()) {
                return {};
            }
            return [this, name,
                    matched = matchData(setup->model(), setup->span(), table,
                                        matchColumns(setup->model(), *table))] {
                lastRead_ = matched->table;
                document_->edit(tr("adding data"), [&](Setup& edited) {
                    adoptData(edited, freshDataset(edited, name.toStdString(), matched));
                });
            };
        } catch (const AmbiguousData& ambiguous) {
            return [this, doubt = ambiguous.doubt, message = QString::fromUtf8(ambiguous.what())] {
                doubt_ = doubt;
                trouble_ = message;
            };
        }
    });
}

void DataLoader::submit(JobLane::Job job) {
    trouble_.clear();
    doubt_.reset();
    lane_.submit(std::move(job));
    Q_EMIT changed();
}

}  // namespace meander::ui

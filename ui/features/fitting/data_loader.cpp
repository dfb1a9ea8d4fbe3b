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
    name_ = QFileInfo(path).fileName();
    source_ = [file = QFileInfo(path).filesystemFilePath()] { return readDataFile(file); };
    format_ = {};
    read();
}

void DataLoader::loadText(const QString& name, std::string text) {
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
                    adoptData(edited, std::move(data));
                }
            });
        };
    });
}

void DataLoader::adoptUnit() {
    document_->edit(tr("changing the time unit"), [](Setup& setup) {
        static const QRegularExpression line(
            R"(^([ \t]*time[ \t]+unit[ \t]*:[ \t]*)[^#\n]*?([ \t]*(#.*)?)$)",
            QRegularExpression::MultilineOption | QRegularExpression::CaseInsensitiveOption);
        const QString unit = QString::fromStdString(setup.data->matched->observations.otherUnit);
        adoptSource(setup, readSource(QString::fromStdString(setup.source->text)
                                          .replace(line, "\\1" + unit + "\\2")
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
                document_->edit(tr("adding data"), [&](Setup& edited) {
                    adoptData(edited, {name.toStdString(), matched, usuallyFree(edited.model())});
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

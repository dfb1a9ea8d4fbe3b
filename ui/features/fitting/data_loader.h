#pragma once

#include <QObject>

#include <optional>

#include "jobs/job_lane.h"
#include "meander/data.h"

namespace meander::ui {

class Document;

/// Reads and matches tables in the background. What succeeds becomes one edit; what fails changes
/// nothing.
class DataLoader : public QObject {
    Q_OBJECT

public:
    explicit DataLoader(Document& document);

    void loadFile(const QString& path);
    void loadText(const QString& name, std::string text);
    /// Reads the same source again, with the doubt settled one way or the other.
    void settleDoubt(bool firstWay);
    /// Rewrites the model's `time unit:` as the one that the table names.
    void adoptUnit();
    void rematch(const DataMatch& match);
    /// Whether the data are from a workbook that can be read again, and has other sheets.
    [[nodiscard]] bool canChooseSheet() const;
    void chooseSheet(const std::string& sheet);
    /// Goes to a built-in model that observes cases, with the same table.
    void takeTo(const std::string& id);

    [[nodiscard]] bool isBusy() const { return lane_.isBusy(); }
    [[nodiscard]] const QString& trouble() const { return trouble_; }
    [[nodiscard]] std::optional<AmbiguousData::Doubt> doubt() const { return doubt_; }

Q_SIGNALS:
    void changed();

private:
    void read();
    void submit(JobLane::Job job);

    Document* document_;
    QString name_;
    std::function<std::string()> source_;
    std::weak_ptr<const DataTable> lastRead_;
    DataFormat format_;
    QString trouble_;
    std::optional<AmbiguousData::Doubt> doubt_;
    JobLane lane_;
};

}  // namespace meander::ui

#pragma once

#include <QObject>

#include <list>
#include <optional>

#include "charts/figure_export.h"
#include "jobs/job_lane.h"

namespace meander::ui {

class ChartPanel;
struct CsvSource;

enum class FileFormat { Png, Svg, Pdf, Csv };

[[nodiscard]] QString suffixOf(FileFormat format);
[[nodiscard]] std::optional<FileFormat> formatOf(const QString& path);

/// Writes pictures and numbers to files and to the clipboard, in the background. Each export ends
/// with one `finished`.
class Exporter : public QObject {
    Q_OBJECT

public:
    /// The values are the programs' exit statuses.
    enum class Result { Done = 0, StoppedShort = 1, Failed = 2 };

    void savePicture(const ChartPanel& panel, const QString& path, FileFormat format,
                     const PageOptions& page);
    void copyPicture(const ChartPanel& panel, const PageOptions& page);
    void saveNumbers(const CsvSource& source, const QString& path);
    void copyNumbers(const CsvSource& source);
    /// `write` runs on a worker thread.
    void saveText(const std::function<std::string()>& write, const QString& path);
    void copyText(const std::function<std::string()>& write);

    /// The share that is done, while an export is taking a noticeable time.
    [[nodiscard]] std::optional<double> progress() const { return progress_; }
    /// Abandons all exports under way, which leaves their files as they were.
    void cancel();

Q_SIGNALS:
    void finished(meander::ui::Exporter::Result result, const QString& message);
    void progressed();

private:
    void start(JobLane::Job job);
    /// Has the panel's figure made for the page, and then calls `use`, which returns the message.
    void withFigure(const ChartPanel& panel, const PageOptions& page,
                    const std::function<QString(const Figure&, const View&)>& use);
    void finishNumbers(const Outcome& outcome, const QString& message);

    std::list<JobLane> lanes_;  ///< One export must not replace another.
    std::optional<double> progress_;
};

}  // namespace meander::ui

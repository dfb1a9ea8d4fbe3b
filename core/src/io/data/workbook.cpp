#include "io/data/workbook.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "io/data/cells.h"
#include "io/data/separator.h"
#include "io/data/sheet_cells.h"
#include "io/data/xml_part.h"

namespace meander::data {
namespace {

/// The container of Office's older formats, and of its encrypted files.
constexpr std::string_view compoundFileMark = "\xD0\xCF\x11\xE0";
constexpr std::size_t mostSheets = 1000;

[[noreturn]] void refuseKind(std::string_view kind) {
    throw InputError(
        fmt::format("This is {}, which Meander does not open. Save the table as .xlsx or CSV, or "
                    "copy its cells and paste them.",
                    kind));
}

/// It is told by the names of its streams, which are in UTF-16.
[[noreturn]] void refuseCompoundFile(std::string_view bytes) {
    std::string name;
    for (const char letter : std::string_view("EncryptedPackage")) {
        name += {letter, '\0'};
    }
    if (bytes.find(name) != std::string_view::npos) {
        refuseEncryptedWorkbook();
    }
    refuseKind("an .xls workbook or another file in the format of Office 2003");
}

struct PartLink {
    std::string type;  ///< Its last word, such as "worksheet".
    std::string part;
};

using PartLinks = std::map<std::string, PartLink, std::less<>>;

/// The parts that one refers to, by id. The package's own are those of "".
PartLinks linksOf(Archive& archive, const std::string& part) {
    const std::string folder = part.substr(0, part.rfind('/') + 1);
    const std::string list = fmt::format("{}_rels/{}.rels", folder, part.substr(folder.size()));
    PartLinks links;
    readXmlPart(archive, list, [&](const XmlElement& element) {
        const std::string_view type = element.attribute("Type");
        const std::string_view target = element.attribute("Target");
        if (element.name == "Relationship" && element.attribute("TargetMode") != "External") {
            links[std::string(element.attribute("Id"))] = {
                std::string(type.substr(type.rfind('/') + 1)),
                (std::filesystem::path(folder) / target).lexically_normal().generic_string()};
        }
        if (links.size() > 20 * mostSheets) {
            refuseLargeWorkbook("20,000 links between its parts");
        }
    });
    return links;
}

/// Empty if there is none.
std::string partOfType(const PartLinks& links, std::string_view type) {
    const auto found =
        std::ranges::find(links, type, [](const auto& link) { return link.second.type; });
    return found == links.end() ? "" : found->second.part;
}

std::string mainPartOf(Archive& archive) {
    if (archive.has("content.xml") && archive.has("mimetype")) {
        refuseKind("an .ods spreadsheet or another OpenDocument file");
    }
    const std::string part =
        archive.has("_rels/.rels") ? partOfType(linksOf(archive, ""), "officeDocument") : "";
    if (part.ends_with(".bin")) {
        refuseKind("a binary .xlsb workbook");
    }
    if (archive.has("word/document.xml") || archive.has("ppt/presentation.xml")) {
        refuseKind("a Word or PowerPoint document");
    }
    if (part.empty() && !archive.has("xl/workbook.xml")) {
        throw InputError(
            "This is a zip archive, not an .xlsx workbook. Unpack it, and open the table in it.");
    }
    return part.empty() ? "xl/workbook.xml" : part;
}

/// 2 for a table, which has two rows with a time and a value. Otherwise 1 for a sheet with some
/// value, such as notes with a date, and 0 for one with none.
int likenessToTable(std::string_view text) {
    int rows = 0;
    bool someValue = false;
    for (const Record& record : firstRecords(text, '\t')) {
        const auto values = std::ranges::count_if(record.cells, isValue);
        rows += values > 1 ? 1 : 0;
        someValue |= values > 0;
    }
    return rows > 1 ? 2 : static_cast<int>(someValue);
}

class Workbook {
public:
    Workbook(std::string_view bytes, const Supervision& supervision)
        : archive_(bytes, supervision) {
        const std::string main = mainPartOf(archive_);
        const PartLinks links = linksOf(archive_, main);
        readXmlPart(archive_, main, [&](const XmlElement& element) {
            context_.from1904 |= element.name == "workbookPr" && element.isSet("date1904");
            context_.awaitsCalculation |=
                element.name == "calcPr" && element.isSet("fullCalcOnLoad");
            if (element.name == "sheet" && element.parent == "sheets") {
                addSheet(element, links);
            }
        });
        if (sheets_.empty()) {
            throw InputError("The workbook has no sheet of cells.");
        }
        // Some writers list strings that they never save. A cell that needs one is refused.
        if (const std::string part = partOfType(links, "sharedStrings"); archive_.has(part)) {
            context_.strings = readSharedStrings(archive_, part);
        }
        if (const std::string part = partOfType(links, "styles"); !part.empty()) {
            context_.styles = readStyles(archive_, part);
        }
    }

    ChosenSheet choose(std::string_view wanted) {
        auto [sheet, cells] = wanted.empty() ? firstTable() : read(sheetNamed(wanted));
        if (cells.uncomputed) {
            throw InputError(fmt::format(
                "Cell {} of sheet {} has a formula whose value was never saved. Open the workbook "
                "in a spreadsheet program, recalculate it and save it.",
                cells.uncomputed->name(), excerpt(sheet->name)));
        }
        ChosenSheet chosen{sheet->name, std::move(cells.text)};
        for (const Sheet& each : sheets_) {
            chosen.sheets.push_back(each.name);
        }
        if (sheets_.size() > 1) {
            chosen.others = fmt::format(" The workbook also has {}.", namesBut(sheet));
        }
        return chosen;
    }

private:
    struct Sheet {
        std::string name;
        std::string part;
        bool hidden = false;
    };
    using Reading = std::pair<const Sheet*, SheetText>;

    void addSheet(const XmlElement& element, const PartLinks& links) {
        const std::string_view name = element.attribute("name");
        const auto link = links.find(element.attribute("id"));
        const bool hidden = element.attribute("state").ends_with("idden");  // Or veryHidden.
        if (link == links.end() && !hidden) {
            refuseDamagedWorkbook(fmt::format("its sheet {} is missing", excerpt(name)));
        }
        if (link != links.end() && link->second.type == "worksheet") {
            sheets_.push_back({std::string(name), link->second.part, hidden});
        }
        if (sheets_.size() > mostSheets) {
            refuseLargeWorkbook("1,000 sheets");
        }
    }

    [[nodiscard]] std::string namesBut(const Sheet* omitted) const {
        std::string names;
        for (const Sheet& sheet : sheets_) {
            if (&sheet != omitted) {
                names += fmt::format("{}{}{}", names.empty() ? "" : ", ", excerpt(sheet.name),
                                     sheet.hidden ? " (hidden)" : "");
            }
        }
        return names;
    }

    /// A name wins over a number, since sheets are often named after years or trials.
    [[nodiscard]] const Sheet& sheetNamed(std::string_view wanted) const {
        const auto key = [](std::string_view name) { return language::lowerCase(trimmed(name)); };
        auto found = std::ranges::find(sheets_, wanted, &Sheet::name);
        if (found == sheets_.end()) {
            found = std::ranges::find(sheets_, key(wanted),
                                      [&](const Sheet& sheet) { return key(sheet.name); });
        }
        for (std::size_t i = 0; i < sheets_.size(); ++i) {
            if (found == sheets_.end() && wanted == std::to_string(i + 1)) {
                return sheets_[i];
            }
        }
        if (found == sheets_.end()) {
            throw InputError(fmt::format("The workbook has no sheet {}. It has {}.",
                                         excerpt(wanted), namesBut(nullptr)));
        }
        return *found;
    }

    Reading read(const Sheet& sheet) {
        Reading reading{&sheet, readSheet(archive_, sheet.part, context_)};
        // One long string can fill every cell of every sheet, at no cost in the archive.
        textBytes_ += reading.second.text.size();
        if (textBytes_ > 500'000'000) {
            refuseLargeWorkbook("500 MB when unpacked");
        }
        return reading;
    }

    Reading firstTable() {
        Reading best;
        int bestLikeness = -1;
        for (const Sheet& sheet : sheets_) {
            if (!sheet.hidden && bestLikeness < 2) {
                Reading reading = read(sheet);
                if (const int likeness = likenessToTable(reading.second.text);
                    likeness > bestLikeness) {
                    bestLikeness = likeness;
                    best = std::move(reading);
                }
            }
        }
        if (bestLikeness < 0) {
            throw InputError(
                fmt::format("The workbook shows no sheet. Choose from {}.", namesBut(nullptr)));
        }
        return best;
    }

    Archive archive_;
    CellContext context_;
    std::vector<Sheet> sheets_;
    std::size_t textBytes_ = 0;
};

}  // namespace

bool mayBeWorkbook(std::string_view bytes) {
    return bytes.starts_with("PK\x03\x04") || bytes.starts_with(compoundFileMark);
}

ChosenSheet chooseSheet(std::string_view bytes, std::string_view wanted,
                        const Supervision& supervision) {
    if (bytes.starts_with(compoundFileMark)) {
        refuseCompoundFile(bytes);
    }
    return Workbook(bytes, supervision).choose(wanted);
}

}  // namespace meander::data

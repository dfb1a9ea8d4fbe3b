#pragma once

#include <fmt/format.h>
#include <zlib.h>

#include <chrono>
#include <map>
#include <optional>
#include <string>
#include <vector>

// workbook::bytesOf({{"Counts", {{"day", "N"}, {Date{2020, 1, 22}, 4}, {{}, Formula{"B2*2", 8}}}}})
namespace meander::workbook {

struct Date {
    int year = 1970;
    int month = 1;
    int day = 1;
};

struct Formula {
    std::string text;
    std::optional<double> saved;
};

inline std::string escaped(std::string_view text) {
    std::string xml;
    for (const char letter : text) {
        xml += std::string_view("<>&\"").find(letter) == std::string_view::npos
                   ? std::string(1, letter)
                   : fmt::format("&#{};", static_cast<int>(letter));
    }
    return xml;
}

struct Cell {
    Cell() = default;
    Cell(double number) : xml(fmt::format("<c><v>{}</v></c>", number)) {}
    Cell(int number) : Cell(static_cast<double>(number)) {}
    Cell(const std::string& text)
        : xml("<c t='inlineStr'><is><t>" + escaped(text) + "</t></is></c>") {}
    Cell(const char* text) : Cell(std::string(text)) {}
    Cell(Date date) {
        const std::chrono::sys_days day = std::chrono::year(date.year) / date.month / date.day;
        xml = fmt::format("<c s='1'><v>{}</v></c>", day.time_since_epoch().count() + 25'569);
    }
    Cell(const Formula& formula)
        : xml(fmt::format("<c><f>{}</f><v>{}</v></c>", escaped(formula.text),
                          formula.saved ? fmt::format("{}", *formula.saved) : "")) {}

    std::string xml = "<c/>";
};

struct Sheet {
    std::string name;
    std::vector<std::vector<Cell>> rows;
    bool hidden = false;
};

/// The files in an archive, by name.
using Parts = std::map<std::string, std::string>;

/// The sheets are xl/sheet1.xml and so on. xl/strings.xml is empty, for a test to fill.
inline Parts partsOf(const std::vector<Sheet>& sheets) {
    const auto link = [](std::string_view type, const std::string& target) {
        return fmt::format("<Relationship Id='{1}' Type='relationships/{0}' Target='{1}'/>", type,
                           target);
    };
    Parts parts{
        {"_rels/.rels",
         "<Relationships>" + link("officeDocument", "xl/workbook.xml") + "</Relationships>"},
        {"xl/strings.xml", "<sst/>"},
        {"xl/styles.xml", "<styleSheet><cellXfs><xf/><xf numFmtId='14'/></cellXfs></styleSheet>"}};
    std::string list;
    std::string links = link("styles", "styles.xml") + link("sharedStrings", "strings.xml");
    for (std::size_t i = 0; i < sheets.size(); ++i) {
        const std::string file = fmt::format("sheet{}.xml", i + 1);
        list += fmt::format("<sheet name=\"{}\" state='{}' r:id='{}'/>", escaped(sheets[i].name),
                            sheets[i].hidden ? "hidden" : "visible", file);
        links += link("worksheet", file);
        std::string& xml = parts["xl/" + file] = "<worksheet><sheetData>";
        for (const std::vector<Cell>& row : sheets[i].rows) {
            xml += "<row>";
            for (const Cell& cell : row) {
                xml += cell.xml;
            }
            xml += "</row>";
        }
        xml += "</sheetData></worksheet>";
    }
    parts["xl/workbook.xml"] =
        "<workbook xmlns:r='urn:links'><sheets>" + list + "</sheets></workbook>";
    parts["xl/_rels/workbook.xml.rels"] = "<Relationships>" + links + "</Relationships>";
    return parts;
}

inline std::string zipOf(const Parts& parts, bool deflated = true) {
    const auto field = [](std::size_t value, int width) {
        std::string bytes;
        for (int i = 0; i < width; ++i, value >>= 8U) {
            bytes += static_cast<char>(value & 0xFFU);
        }
        return bytes;
    };
    std::string body;
    std::string directory;
    for (const auto& [name, content] : parts) {
        const auto* const plain = reinterpret_cast<const Bytef*>(content.data());
        std::string packed = content;
        if (deflated) {
            uLongf size = compressBound(content.size());
            packed.resize(size);
            compress2(reinterpret_cast<Bytef*>(packed.data()), &size, plain, content.size(), 1);
            packed = packed.substr(2, size - 6);  // A zip has neither zlib's header nor its sum.
        }
        const std::string header = field(20, 4) + field(deflated ? Z_DEFLATED : 0, 6) +
                                   field(crc32_z(0, plain, content.size()), 4) +
                                   field(packed.size(), 4) + field(content.size(), 4) +
                                   field(name.size(), 4);
        directory += fmt::format("PK\x01\x02{}{}{}{}{}", field(20, 2), header, field(0, 10),
                                 field(body.size(), 4), name);
        body += fmt::format("PK\x03\x04{}{}{}", header, name, packed);
    }
    return body + directory + "PK\x05\x06" + field(0, 4) + field(parts.size(), 2) +
           field(parts.size(), 2) + field(directory.size(), 4) + field(body.size(), 6);
}

inline std::string bytesOf(const std::vector<Sheet>& sheets) {
    return zipOf(partsOf(sheets));
}

}  // namespace meander::workbook

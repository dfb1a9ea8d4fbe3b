#include "io/data/sheet_cells.h"

#include <fmt/format.h>

#include <charconv>
#include <cmath>
#include <map>
#include <utility>

#include "io/data/cells.h"
#include "io/data/xml_part.h"
#include "model/language/unicode.h"

namespace meander::data {
namespace {

constexpr std::size_t mostStyles = 1'000'000;

std::string_view withoutXmlSpace(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
    return text.substr(0, text.find_last_not_of(" \t\r\n") + 1);
}

/// Unset unless all the text is one.
template <class Number, int... Base>
std::optional<Number> xmlNumber(std::string_view text) {
    text.remove_prefix(text.starts_with('+') ? 1 : 0);
    Number number{};
    const char* const first = text.data();
    const char* const last = first + text.size();
    const auto [end, error] = std::from_chars(first, last, number, Base...);
    return error == std::errc() && end == last ? std::optional(number) : std::nullopt;
}

/// A character that XML cannot hold is written as _x000D_.
std::string unescaped(std::string_view text) {
    std::string plain;
    while (!text.empty()) {
        const auto code = text.size() >= 7 && text.starts_with("_x") && text[6] == '_'
                              ? xmlNumber<std::uint16_t, 16>(text.substr(2, 4))
                              : std::nullopt;
        if (code && (*code < 0xD800 || *code > 0xDFFF)) {
            plain += language::encodeUtf8(std::u32string(1, *code));
            text.remove_prefix(7);
        } else {
            plain += text.front();
            text.remove_prefix(1);
        }
    }
    return plain;
}

/// Joins the runs of a string. A phonetic run only tells how the others are spoken.
void appendRun(std::string& text, const XmlElement& element) {
    if (element.name == "t" && element.parent != "rPh") {
        text += unescaped(element.text);
        if (text.size() > 1'000'000) {
            refuseLargeWorkbook("1 MB for one cell or tag");
        }
    }
}

class SheetReader {
public:
    explicit SheetReader(const CellContext& context) : context_(context) {}

    void start(const XmlElement& element) {
        if (element.name == "c" && element.parent == "row") {
            moveTo(element.attribute("r"), {place_.row, place_.column + 1});
            const std::size_t style = xmlNumber<std::size_t>(element.attribute("s")).value_or(0);
            cell_ = {std::string(element.attribute("t")),
                     style < context_.styles.size() ? context_.styles[style] : Shown::Number};
        } else if (element.name == "row" && element.parent == "sheetData") {
            moveTo(element.attribute("r"), {place_.row + 1, 0});
        }
    }

    void end(const XmlElement& element) {
        if (element.name == "v" && element.parent == "c") {
            cell_.value = unescaped(withoutXmlSpace(element.text));
            cell_.hasValue = true;
        } else if (element.name == "f" && element.parent == "c") {
            cell_.hasFormula = true;
        } else if (element.name == "c" && element.parent == "row") {
            keepCell();
        } else {
            appendRun(cell_.value, element);
        }
    }

    [[nodiscard]] SheetText finish() const {
        // Libraries that cannot calculate may save 0 for every formula.
        const bool allStandIns = context_.awaitsCalculation && !someResult_;
        return {grid_.text(), allStandIns ? firstFormula_ : uncomputed_};
    }

private:
    /// By a reference such as B7 or 7. Whatever that leaves out is as in `next`.
    void moveTo(std::string_view reference, CellPlace next) {
        std::string_view rest = reference;
        std::uint32_t column = 0;
        for (; !rest.empty() && rest.front() >= 'A' && rest.front() <= 'Z' &&
               column <= lastCellPlace.column;
             rest.remove_prefix(1)) {
            column = 26 * column + (rest.front() - 'A' + 1);
        }
        place_ = {rest.empty() ? next.row : xmlNumber<std::uint32_t>(rest).value_or(0),
                  column == 0 ? next.column : column};
        if (place_.row > lastCellPlace.row || place_.column > lastCellPlace.column) {
            refuseLargeWorkbook("1,048,576 rows and 16,384 columns");
        }
        if (place_.row == 0) {
            refuseDamagedWorkbook(excerpt(reference) + " is no place in a sheet");
        }
    }

    void keepCell() {
        const std::string& value = cell_.value;
        if (cell_.hasFormula) {
            firstFormula_ = firstFormula_.value_or(place_);
            someResult_ |= !value.empty() && value != "0";
        }
        if (value.empty()) {
            if (cell_.hasFormula && !(cell_.hasValue && cell_.type == "str")) {
                uncomputed_ = uncomputed_.value_or(place_);
                grid_.addValue(place_, "0");
            }
        } else if (cell_.type == "s") {
            const auto index = xmlNumber<std::size_t>(value);
            if (!index || *index >= context_.strings.size()) {
                refuseDamagedWorkbook(fmt::format("the text of cell {} is missing", place_.name()));
            }
            grid_.addText(place_, context_.strings[*index]);
        } else if (cell_.type == "b") {
            grid_.addText(place_, value == "0" || value == "false" ? "FALSE" : "TRUE");
        } else if (cell_.type == "d") {
            grid_.addText(place_, isoDateText(value, cell_.shown));
        } else if (const auto number = xmlNumber<double>(value);
                   (cell_.type.empty() || cell_.type == "n") && number && std::isfinite(*number)) {
            grid_.addValue(place_, serialText(*number, cell_.shown, context_.from1904));
        } else {
            grid_.addText(place_, value);
        }
    }

    struct Cell {
        std::string type;
        Shown shown = Shown::Number;
        std::string value;
        bool hasValue = false;
        bool hasFormula = false;
    };

    const CellContext& context_;
    SheetGrid grid_;
    CellPlace place_;
    Cell cell_;
    std::optional<CellPlace> firstFormula_;
    std::optional<CellPlace> uncomputed_;
    bool someResult_ = false;
};

}  // namespace

TextList readSharedStrings(Archive& archive, std::string_view part) {
    TextList strings;
    std::string text;
    readXmlPart(
        archive, part, [](const XmlElement&) {},
        [&](const XmlElement& element) {
            appendRun(text, element);
            if (element.name == "si") {
                strings.add(std::exchange(text, {}));
            }
        });
    return strings;
}

std::vector<Shown> readStyles(Archive& archive, std::string_view part) {
    std::map<std::size_t, Shown> custom;
    std::vector<std::size_t> formats;
    readXmlPart(archive, part, [&](const XmlElement& element) {
        const std::size_t id = xmlNumber<std::size_t>(element.attribute("numFmtId")).value_or(0);
        if (element.name == "numFmt" && element.parent == "numFmts") {
            custom[id] = shownByFormat(element.attribute("formatCode"));
        } else if (element.name == "xf" && element.parent == "cellXfs") {
            formats.push_back(id);
        }
        if (custom.size() + formats.size() > mostStyles) {
            refuseLargeWorkbook("a million styles");
        }
    });
    std::vector<Shown> styles;
    styles.reserve(formats.size());
    for (const std::size_t id : formats) {
        styles.push_back(custom.contains(id) ? custom[id] : shownByBuiltInFormat(id));
    }
    return styles;
}

SheetText readSheet(Archive& archive, std::string_view part, const CellContext& context) {
    SheetReader reader(context);
    readXmlPart(
        archive, part, [&](const XmlElement& element) { reader.start(element); },
        [&](const XmlElement& element) { reader.end(element); });
    return reader.finish();
}

}  // namespace meander::data

#include <fmt/format.h>

#include <charconv>
#include <cmath>
#include <utility>

#include "document/file/document_file.h"
#include "document/file/document_keys.h"
#include "model/language/unicode.h"

namespace meander::inline document {
namespace {

/// Writes JSON straight out, since a table may have millions of values, with each list of numbers
/// on one line.
class Writer {
public:
    std::string text;

    template <typename Value>
    void needed(std::string_view name, const Value& value) {
        beginItem();
        put(name);
        text += ": ";
        put(value);
    }

    template <typename Value>
    void operator()(std::string_view name, const Value& value) {
        if (!isDefault(value)) {
            needed(name, value);
        }
    }

    void enclose(std::string_view brackets, const auto& putItems) {
        text += brackets.front();
        ++depth_;
        first_ = true;
        putItems();
        --depth_;
        if (!first_) {
            beginLine();
        }
        first_ = false;
        text += brackets.back();
    }

private:
    template <typename Value>
    static bool isDefault(const Value& value) {
        if constexpr (OptionalPart<Value>) {
            return !value;
        } else if constexpr (std::ranges::range<Value>) {
            return value.empty();
        } else {
            return value == Value{};
        }
    }
    template <typename Text>
    static bool isDefault(const Lines<Text>& lines) {
        return isDefault(lines.text);
    }

    void beginLine() {
        text += '\n';
        text.append(2 * depth_, ' ');
    }

    void beginItem() {
        if (!std::exchange(first_, false)) {
            text += ',';
        }
        beginLine();
    }

    void put(bool value) { text += value ? "true" : "false"; }
    void put(std::size_t value) { text += std::to_string(value); }
    void put(Method method) { put(methodName(method)); }
    void put(Range range) { put(std::array{range.low, range.high}); }
    void put(const std::string& words) { put(std::string_view(words)); }
    void put(const std::shared_ptr<const DataTable>& table) { put(*table); }

    void put(double value) {
        if (std::isnan(value)) {
            text += "null";
        } else if (std::isinf(value)) {
            text += value > 0 ? R"("inf")" : R"("-inf")";
        } else if (value == 0 && std::signbit(value)) {
            text += "-0.0";  // As an integer it would lose its sign.
        } else {
            std::array<char, 32> digits{};
            text.append(digits.data(),
                        std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr);
        }
    }

    void put(std::string_view words) {
        text += '"';
        // A message may have been cut in the middle of a character.
        for (const char byte :
             language::encodeUtf8(language::decodeUtf8(fmt::format(" {}", words))).substr(1)) {
            if (byte == '"' || byte == '\\') {
                text += '\\';
                text += byte;
            } else if (static_cast<unsigned char>(byte) < ' ') {
                text += fmt::format("\\u{:04x}", static_cast<int>(byte));
            } else {
                text += byte;
            }
        }
        text += '"';
    }

    void put(const Lines<const std::optional<std::string>>& lines) { put(Lines{*lines.text}); }
    void put(const Lines<const std::string>& lines) {
        enclose("[]", [&] {
            const std::string_view whole = lines.text;
            for (std::size_t begin = 0, end = 0; end != std::string::npos; begin = end + 1) {
                end = whole.find('\n', begin);
                beginItem();
                put(whole.substr(begin, end - begin));
            }
        });
    }

    template <PartList List>
    void putList(const List& list) {
        using Item = typename List::value_type;
        if constexpr (std::is_arithmetic_v<Item> || Is<Item, std::string>) {
            text += '[';
            for (std::size_t i = 0; i < list.size(); ++i) {
                text += i == 0 ? "" : ", ";
                put(list[i]);
            }
            text += ']';
        } else {
            enclose("[]", [&] {
                for (const Item& item : list) {
                    beginItem();
                    put(item);
                }
            });
        }
    }

    template <typename Value>
    void put(const Value& value) {
        if constexpr (std::is_enum_v<Value>) {
            put(wordsFor(value).at(static_cast<std::size_t>(value)));
        } else if constexpr (OptionalPart<Value>) {
            put(*value);
        } else if constexpr (PartList<Value>) {
            putList(value);
        } else if constexpr (PartsByName<Value>) {
            enclose("{}", [&] {
                for (const auto& [name, item] : value) {
                    needed(name, item);
                }
            });
        } else {
            enclose("{}", [&] { listKeys(*this, value); });
        }
    }

    std::size_t depth_ = 0;
    bool first_ = true;
};

}  // namespace

std::string documentText(const Work& work) {
    Writer writer;
    writer.enclose("{}", [&] {
        writer.needed("format", std::string_view("meander"));
        writer.needed("version", std::size_t{documentVersion});
        listKeys(writer, work);
    });
    if (writer.text.size() >= maximumDocumentBytes) {
        throw InputError(
            "With its data the document would be larger than the limit of 400 MB. Remove the data, "
            "and keep them in their own file.");
    }
    return std::move(writer.text) + '\n';
}

}  // namespace meander::inline document

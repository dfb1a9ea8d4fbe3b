#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <limits>
#include <new>

#include "document/file/check_work.h"
#include "document/file/document_file.h"
#include "document/file/document_keys.h"
#include "document/file/json_tree.h"
#include "document/file/upgrade.h"
#include "model/language/text_file.h"

namespace meander::inline document {
namespace {

using Json = nlohmann::json;

/// A value in the file, and the way to it for messages.
struct Place {
    const Json& json;
    JsonTree& tree;
    const Place* outer = nullptr;
    std::string_view key;  ///< Empty for an item of a list.
    std::size_t index = 0;

    [[nodiscard]] Place inner(const Json& item, std::string_view name, std::size_t at = 0) const {
        return {item, tree, this, name, at};
    }

    [[nodiscard]] std::string path() const {
        if (outer == nullptr) {
            return {};
        }
        const std::string before = outer->path();
        return key.empty() ? fmt::format("{}[{}]", before, index)
                           : fmt::format("{}{}{}", before, before.empty() ? "" : ".", key);
    }

    void need(bool holds, std::string_view kind) const {
        if (!holds) {
            refuseDamaged(fmt::format("'{}' should be {}", path(), kind));
        }
    }
};

template <typename Value>
void take(const Place& place, Value& value);

void take(const Place& place, bool& value) {
    place.need(place.json.is_boolean(), "true or false");
    value = place.json.get<bool>();
}

void take(const Place& place, std::size_t& value) {
    place.need(place.json.is_number_unsigned(), "a whole number");
    value = place.json.get<std::size_t>();
}

void take(const Place& place, double& value) {
    using Limits = std::numeric_limits<double>;
    if (place.json.is_number()) {
        value = place.json.get<double>();
    } else if (place.json.is_null()) {
        value = Limits::quiet_NaN();
    } else {
        place.need(place.json == "inf" || place.json == "-inf", "a number");
        value = place.json == "inf" ? Limits::infinity() : -Limits::infinity();
    }
}

void take(const Place& place, std::string& value) {
    place.need(place.json.is_string(), "text");
    value = place.json.get<std::string>();
}

void take(const Place& place, Method& value) {
    std::string name;
    take(place, name);
    const std::optional<Method> method = methodNamed(name);
    place.need(method.has_value(), "the name of a method");
    value = *method;
}

void take(const Place& place, Range& value) {
    std::array<double, 2> ends{};
    take(place, ends);
    value = {ends[0], ends[1]};
}

void take(const Place& place, std::shared_ptr<const DataTable>& value) {
    DataTable table;
    take(place, table);
    value = std::make_shared<const DataTable>(std::move(table));
}

template <typename Text>
void take(const Place& place, Lines<Text>& value) {
    std::vector<std::string> lines;
    take(place, lines);
    std::string text;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        text += (i == 0 ? "" : "\n") + lines[i];
    }
    value.text = std::move(text);
}

/// Fills the members of one part from an object.
class Reader {
public:
    explicit Reader(const Place& place) : place_(&place) {
        place.need(place.json.is_object(), "an object");
    }

    bool operator()(std::string_view name, auto&& value) {
        known_.push_back(name);
        const auto found = place_->json.find(name);
        if (found != place_->json.end()) {
            take(place_->inner(*found, name), value);
        }
        return found != place_->json.end();
    }

    void needed(std::string_view name, auto&& value) {
        if (!(*this)(name, value)) {
            refuseDamaged(fmt::format("'{}' is missing", place_->inner({}, name).path()));
        }
    }

    /// A misspelt key would otherwise lose its value without a word.
    void refuseOthers() const {
        for (const auto& item : place_->json.items()) {
            if (std::ranges::count(known_, item.key()) == 0) {
                refuseDamaged(
                    fmt::format("the key '{}' is not known", place_->inner({}, item.key()).path()));
            }
        }
    }

private:
    const Place* place_;
    std::vector<std::string_view> known_;
};

template <PartList List>
void takeList(const Place& place, List& list) {
    if constexpr (Is<List, std::vector<double>>) {
        if (place.json.is_binary()) {
            list = std::move(place.tree.columns[place.json.get_binary().subtype()]);
            return;
        }
    }
    place.need(place.json.is_array(), "a list");
    if constexpr (requires { list.resize(0); }) {
        list.resize(place.json.size());
    }
    place.need(place.json.size() == list.size(), "a list of two");
    for (std::size_t i = 0; i < list.size(); ++i) {
        typename List::value_type item{};
        take(place.inner(place.json[i], {}, i), item);
        list[i] = std::move(item);
    }
}

template <typename Value>
void take(const Place& place, Value& value) {
    if constexpr (std::is_enum_v<Value>) {
        std::string word;
        take(place, word);
        const auto words = wordsFor(value);
        place.need(
            std::ranges::count(words, word) > 0,
            fmt::format("{} or {}", fmt::join(words.begin(), words.end() - 1, ", "), words.back()));
        value = static_cast<Value>(std::ranges::find(words, word) - words.begin());
    } else if constexpr (OptionalPart<Value>) {
        take(place, value.emplace());
    } else if constexpr (PartList<Value>) {
        takeList(place, value);
    } else if constexpr (PartsByName<Value>) {
        place.need(place.json.is_object(), "an object");
        for (const auto& item : place.json.items()) {
            take(place.inner(item.value(), item.key()), value[item.key()]);
        }
    } else {
        Reader reader(place);
        listKeys(reader, value);
        reader.refuseOthers();
    }
}

}  // namespace

Work parseDocument(std::string_view bytes) {
    std::string converted;  // Another editor may have saved it in another encoding.
    JsonTree tree(language::asUtf8(bytes, converted));
    const Json& json = tree.root;
    if (!json.is_object() || !json.contains("format") || json["format"] != "meander") {
        throw InputError("it is not a Meander document");
    }
    const Place whole{json, tree};
    Reader reader(whole);
    std::string format;
    std::size_t version = 0;
    reader.needed("format", format);
    reader.needed("version", version);
    if (version > documentVersion) {
        throw InputError(fmt::format(
            "it was saved by a newer Meander, in version {} of the format, and this one reads up "
            "to version {}; update Meander to open it",
            version, documentVersion));
    }
    if (version == 0) {
        refuseDamaged("there is no version 0");
    }
    Work work;
    listKeys(reader, work);
    reader.refuseOthers();
    checkWork(work);
    upgrade(work, version);
    return work;
}

bool isDocument(const std::filesystem::path& file) {
    if (language::endingOf(file) == ".meander") {
        return true;
    }
    const std::u32string head = language::beginningOf(file);
    return head.starts_with(U'{') && head.find(U"\"meander\"") != std::u32string::npos;
}

Work readDocument(const std::filesystem::path& file) {
    const std::string bytes =
        language::readWhole(file, maximumDocumentBytes, "document", "400 MB for a document");
    try {
        return parseDocument(bytes);
    } catch (const InputError& error) {
        language::refuseFile(file, error.what());
    } catch (const std::bad_alloc&) {
        language::refuseFile(file, "there is not enough memory for it");
    }
}

}  // namespace meander::inline document

#include "document/file/json_tree.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <limits>
#include <string>

#include "document/file/check_work.h"

namespace meander::inline document {
namespace {

using Json = nlohmann::json;

constexpr std::size_t maximumDepth = 200;
/// Twice the lines that a model can have. It bounds the tree to some hundred megabytes.
constexpr std::size_t maximumItems = 2'000'000;
/// That of the lists in data.table.columns[i] that have a number for each row.
constexpr std::size_t depthOfColumns = 5;

class TreeBuilder : public nlohmann::json_sax<Json> {
public:
    TreeBuilder(std::string_view text, JsonTree& tree) : text_(text), tree_(&tree) {}

    bool null() override { return addNumber(std::numeric_limits<double>::quiet_NaN(), nullptr); }
    bool number_integer(number_integer_t value) override {
        return addNumber(static_cast<double>(value), value);
    }
    bool number_unsigned(number_unsigned_t value) override {
        return addNumber(static_cast<double>(value), value);
    }
    /// The parser's own value follows the C locale, which libSBML changes from another thread as it
    /// reads a file. Its digits have the decimal mark of the moment when it began.
    bool number_float(double /*value*/, const std::string& written) override {
        std::string digits = written;
        if (const auto mark = digits.find_first_not_of("0123456789+-eE");
            mark != std::string::npos) {
            digits[mark] = '.';
        }
        double value = 0;
        const auto fault = std::from_chars(digits.data(), digits.data() + digits.size(), value).ec;
        if (fault != std::errc() && digits.find("e-") == std::string::npos &&
            digits.find("E-") == std::string::npos && !digits.starts_with("0.")) {
            refuseDamaged("it holds a number that is too large");
        }
        return addNumber(value, value);
    }
    bool boolean(bool value) override { return add(value) != nullptr; }
    bool string(std::string& value) override { return add(std::move(value)) != nullptr; }
    bool binary(binary_t& /*value*/) override { return false; }

    bool key(std::string& name) override {
        if (open_.back()->contains(name)) {
            refuseDamaged(fmt::format("the key '{:.80}' is given twice", name));
        }
        key_ = std::move(name);
        return true;
    }

    bool start_object(std::size_t /*size*/) override { return open(Json::object()); }
    bool end_object() override { return close(); }
    bool end_array() override { return close(); }

    bool start_array(std::size_t /*size*/) override {
        if (open_.size() != depthOfColumns || !open_.back()->is_object() ||
            (key_ != "values" && key_ != "below" && key_ != "above" && key_ != "codes")) {
            return open(Json::array());
        }
        tree_->columns.emplace_back();
        return open(Json::binary({}, tree_->columns.size() - 1));
    }

    bool parse_error(std::size_t read, const std::string& /*token*/,
                     const Json::exception& error) override {
        if (dynamic_cast<const Json::out_of_range*>(&error) != nullptr) {
            refuseDamaged("it holds a number that is too large");
        }
        const auto line = 1 + std::ranges::count(text_.substr(0, read - 1), '\n');
        refuseDamaged(read > text_.size() ? "it ends too soon"
                                          : fmt::format("line {} is not JSON", line));
    }

private:
    [[nodiscard]] bool inColumn() const { return !open_.empty() && open_.back()->is_binary(); }

    bool addNumber(double number, auto asWritten) {
        if (inColumn()) {
            tree_->columns.back().push_back(number);
        } else {
            add(asWritten);
        }
        return true;
    }

    Json* add(Json item) {
        if (inColumn()) {
            refuseDamaged("'data.table.columns' should hold finite numbers");
        }
        if (++items_ > maximumItems) {
            refuseDamaged("besides its data, it has more than the limit of 2 million items");
        }
        Json& place = open_.empty()              ? tree_->root
                      : open_.back()->is_array() ? open_.back()->emplace_back()
                                                 : (*open_.back())[key_];
        place = std::move(item);
        return &place;
    }

    bool open(Json container) {
        if (open_.size() == maximumDepth) {
            refuseDamaged("its brackets are nested deeper than the limit of 200");
        }
        open_.push_back(add(std::move(container)));
        return true;
    }

    bool close() {
        open_.pop_back();
        return true;
    }

    std::string_view text_;
    JsonTree* tree_;
    std::vector<Json*> open_;
    std::string key_;
    std::size_t items_ = 0;
};

}  // namespace

JsonTree::JsonTree(std::string_view text) {
    if (text.find_first_not_of(" \t\r\n") == std::string_view::npos) {
        refuseDamaged("it is empty");
    }
    TreeBuilder builder(text, *this);
    Json::sax_parse(text, &builder);
}

}  // namespace meander::inline document

#include "io/sbml/xml_text.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <vector>

#include <fmt/format.h>

#include "model/language/text_file.h"
#include "model/writing/prose.h"

namespace meander::sbml {
namespace {

constexpr std::size_t maximumNesting = 400;
/// libSBML makes a sum of n terms a tree of depth n.
constexpr std::size_t maximumOperands = 4'000;
/// The XML parser compares each attribute of a tag with every other.
constexpr std::size_t maximumAttributes = 200;
/// About twice what 1 MB of model text comes from. Refusing here spares libSBML's time and memory.
constexpr std::size_t maximumElements = 300'000;
/// libSBML copies the markup of notes once for each level.
constexpr std::size_t deepestNotes = 10;

constexpr std::size_t longestNumber = 1'000;

constexpr std::size_t none = std::string_view::npos;

bool isNumber(std::string_view text, bool whole) {
    text.remove_prefix(text.starts_with('+') ? 1 : 0);
    double value = 0;
    const char* const end = std::to_address(text.end());
    return std::from_chars(std::to_address(text.begin()), end, value).ptr == end &&
           (!whole || (text.find_first_of("eE") == none && value == std::floor(value)));
}

/// Finds only where tags begin and end. Whether they are well formed is for the parser to say.
class TagScanner {
public:
    TagScanner(std::string_view text, const Remarks& remarks) : text_(text), remarks_(remarks) {}

    std::string run() && {
        for (std::size_t end = 0; (at_ = text_.find('<', end)) != none;) {
            end = readMarkup();
        }
        if (elements_ == 0) {
            remarks_.refuse({}, "this is not SBML: it holds no XML element");
        }
        result_ += text_.substr(copied_);
        return std::move(result_);
    }

private:
    [[noreturn]] void refuse(std::string_view reason) const {
        const auto breaks = std::ranges::count(text_.substr(0, at_), '\n');
        remarks_.refuse({static_cast<std::size_t>(breaks) + 1}, reason);
    }

    std::size_t readMarkup() {
        const std::string_view rest = text_.substr(at_);
        if (rest.starts_with("<!--")) {
            return text_.find("-->", at_ + 4);
        }
        if (rest.starts_with("<![CDATA[")) {
            return text_.find("]]>", at_);
        }
        if (rest.starts_with("<?")) {
            const std::size_t end = text_.find("?>", at_ + 2);
            // No processing instruction means anything to SBML, and the encoding is now another.
            if (end != none && skippedDepth_ == 0) {
                leaveOut(at_, end + 2);
            }
            return end;
        }
        if (elements_ == 0 &&
            (rest.starts_with("<!DOCTYPE html") || rest.starts_with("<!doctype"))) {
            refuse("this is a web page, not SBML");
        }
        if (rest.starts_with("<!")) {
            refuse(
                "SBML has no DOCTYPE or entity declarations, and they are not read, since they "
                "can refer to other files");
        }
        const std::size_t end = endOfTag();
        if (end != none && rest[1] == '/') {
            close();
        } else if (end != none) {
            open(end);
        }
        return end;
    }

    [[nodiscard]] std::size_t endOfTag() const {
        std::size_t end = text_.find_first_of("\"'>", at_);
        for (std::size_t attributes = 0; end != none && text_[end] != '>'; ++attributes) {
            if (attributes == maximumAttributes) {
                refuse(fmt::format("a tag has more than the limit of {} attributes", attributes));
            }
            const std::size_t quote = text_.find(text_[end], end + 1);
            end = quote == none ? none : text_.find_first_of("\"'>", quote + 1);
        }
        return end;
    }

    void open(std::size_t end) {
        const bool empty = text_[end - 1] == '/';
        if (skippedDepth_ > 0) {
            skippedDepth_ += empty ? 0 : 1;
            return;
        }
        std::string_view name =
            text_.substr(at_ + 1, text_.find_first_of(" \t\n/>", at_) - at_ - 1);
        name.remove_prefix(name.find(':') + 1);
        if (++elements_ == 1 && name != "sbml") {
            refuse(fmt::format("this is not SBML: it begins with <{:.40}>, not with <sbml>", name));
        }
        const Element parent = open_.empty() ? Element{} : open_.back();
        if (parent.inMath) {
            ++open_.back().operands;
        }
        checkLimits();
        if (parent.inMath) {
            checkMathMl(name, end);
        }
        if (!empty) {
            // Only the model's own notes are wanted.
            const bool prose = name == "notes" || name == "message";
            const bool unwanted = name == "annotation" || (prose && open_.size() != 2) ||
                                  (parent.inNotes && open_.size() >= deepestNotes);
            open_.push_back({.inMath = parent.inMath || (name == "math" && !parent.inNotes),
                             .inNotes = parent.inNotes || prose,
                             .applies = name == "apply",
                             .isFunction = name == "functionDefinition",
                             .annotatesFunction = parent.isFunction && name == "annotation"});
            skippedDepth_ = unwanted ? 1 : 0;
            skippedStart_ = end + 1;
        }
    }

    void close() {
        if (skippedDepth_ > 0) {
            if (--skippedDepth_ > 0) {
                return;
            }
            leaveOut(skippedStart_, at_);
            if (open_.back().annotatesFunction &&
                text_.substr(skippedStart_, at_ - skippedStart_).find(drawNamespace) != none) {
                result_ += fmt::format("<distribution xmlns='{}'/>", drawNamespace);
            }
        }
        if (!open_.empty()) {
            const std::size_t depth = open_.back().depth();
            open_.pop_back();
            if (!open_.empty()) {
                open_.back().deepest = std::max(open_.back().deepest, depth);
            }
            checkLimits();
        }
    }

    /// libSBML misreads each of these without a word.
    void checkMathMl(std::string_view name, std::size_t end) {
        const std::size_t position = open_.back().applies ? open_.back().operands : 0;
        if (name == "degree" || name == "logbase" ? position != 2
                                                  : name == "apply" && position == 1) {
            refuse(fmt::format("<{}> must come after an operator{}", name,
                               name == "apply" ? "" : ", and before its operand"));
        }
        if (name != "cn" && name != "sep") {
            return;
        }
        if (name == "cn") {
            numberTag_ = text_.substr(at_, end - at_);
            std::erase_if(numberTag_, [](char letter) {
                return letter <= ' ' || letter == '"' || letter == '\'';
            });
        }
        const auto says = [&](const char* words) { return numberTag_.find(words) != none; };
        if (says("base=") && !says("base=10")) {
            refuse("numbers in another base than 10 are not supported");
        }
        if (name == "sep" && !says("type=rational") && !says("type=e-notation")) {
            refuse("a number with <sep/> needs the type rational or e-notation");
        }
        const bool whole = name == "sep" || says("type=integer") || says("type=rational");
        const std::string digits =
            oneLine(text_.substr(end + 1, text_.find('<', end) - end - 1), longestNumber);
        if (!digits.empty() && !isNumber(digits, whole)) {
            refuse(fmt::format("'{:.40}' is not a {}number", digits, whole ? "whole " : ""));
        }
    }

    void checkLimits() const {
        if (open_.size() >= maximumNesting) {
            refuse(fmt::format("elements are nested deeper than the limit of {}", maximumNesting));
        }
        if (!open_.empty() && open_.back().depth() > maximumOperands) {
            refuse("a formula has more than the limit of 4,000 terms");
        }
        if (elements_ > maximumElements) {
            refuse("the model has more than the limit of 300,000 elements");
        }
    }

    /// Keeps the line breaks.
    void leaveOut(std::size_t first, std::size_t end) {
        result_ += text_.substr(copied_, first - copied_);
        result_.append(std::ranges::count(text_.substr(first, end - first), '\n'), '\n');
        copied_ = end;
    }

    struct Element {
        bool inMath = false;
        bool inNotes = false;
        bool applies = false;
        bool isFunction = false;
        bool annotatesFunction = false;
        std::size_t operands = 0;
        std::size_t deepest = 0;  ///< The greatest depth that an operand's tree can have.

        [[nodiscard]] std::size_t depth() const { return operands + deepest; }
    };

    std::string_view text_;
    const Remarks& remarks_;
    std::string result_ = R"(<?xml version="1.0" encoding="UTF-8"?>)";
    std::size_t at_ = 0;
    std::size_t copied_ = 0;
    std::size_t elements_ = 0;
    std::vector<Element> open_;
    std::string numberTag_;  ///< The latest <cn>, without spaces or quotes.
    std::size_t skippedDepth_ = 0;
    std::size_t skippedStart_ = 0;
};

std::string withPlainLineEnds(std::string text) {
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (text[i] == '\r') {
            text[i] = text[i + 1] == '\n' ? ' ' : '\n';
        }
    }
    return text;
}

}  // namespace

std::string guardedXml(std::string_view bytes, const Remarks& remarks) {
    if (bytes.size() > maximumFileBytes) {
        remarks.refuse({}, "the file is larger than the limit of 50 MB");
    }
    if (const auto kind = language::documentKind(bytes); kind || bytes.starts_with("\x1F\x8B")) {
        remarks.refuse({}, fmt::format("this is {}, not SBML; unpack any SBML file that it holds",
                                       kind.value_or("a compressed file")));
    }
    std::string converted;
    const std::string text = withPlainLineEnds(std::string(language::asUtf8(bytes, converted)));
    if (text.find('\0') != none) {
        remarks.refuse({}, "this is not SBML: it holds bytes that are not text");
    }
    return TagScanner(text, remarks).run();
}

}  // namespace meander::sbml

#include "io/data/xml_part.h"

#include <fmt/format.h>
#include <libxml/parser.h>

#include <exception>
#include <vector>

#include "io/data/cells.h"

namespace meander::data {
namespace {

/// Each attribute is its name, prefix, namespace, and the beginning and end of its value.
constexpr std::size_t attributeFields = 5;
constexpr std::size_t deepestXml = 100;
/// This also bounds libxml2's comparison of each attribute of a tag with every other.
constexpr std::size_t mostBytesBetweenTags = 1'000'000;

const char* charsOf(const xmlChar* text) {
    return reinterpret_cast<const char*>(text);
}

class XmlStream {
public:
    XmlStream(std::string_view part, const XmlVisitor& atStart, const XmlVisitor& atEnd)
        : part_(part), atStart_(atStart), atEnd_(atEnd) {
        [[maybe_unused]] static const bool ready = (xmlInitParser(), true);
        xmlSAXHandler handler{};
        handler.initialized = XML_SAX2_MAGIC;
        handler.serror = [](void*, auto) {};
        handler.internalSubset = [](void* self, auto...) {
            guarded(self,
                    [](XmlStream& stream) { stream.refuse("has a DTD, as no workbook may"); });
        };
        handler.startElementNs = [](void* self, const xmlChar* name, auto, auto, int, auto,
                                    int count, int, const xmlChar** attributes) {
            guarded(self, [&](XmlStream& stream) {
                stream.start(charsOf(name), {attributes, attributeFields * count});
            });
        };
        handler.endElementNs = [](void* self, auto...) {
            guarded(self, [](XmlStream& stream) { stream.end(); });
        };
        handler.characters = [](void* self, const xmlChar* text, int length) {
            guarded(self, [&](XmlStream& stream) { stream.text_.append(charsOf(text), length); });
        };
        handler.ignorableWhitespace = handler.characters;
        parser_.reset(xmlCreatePushParserCtxt(&handler, this, nullptr, 0, nullptr));
        if (!parser_) {
            throw std::bad_alloc();
        }
        // Without NOENT, an attribute's &amp; would arrive as &#38;.
        xmlCtxtUseOptions(parser_.get(), XML_PARSE_NONET | XML_PARSE_NOENT);
    }

    /// An empty piece is the last.
    void feed(std::string_view piece) {
        bytesSinceTag_ += piece.size();
        if (bytesSinceTag_ > mostBytesBetweenTags) {
            refuseLargeWorkbook("1 MB for one cell or tag");
        }
        xmlParseChunk(parser_.get(), piece.data(), static_cast<int>(piece.size()),
                      piece.empty() ? 1 : 0);
        if (failure_) {
            std::rethrow_exception(failure_);
        }
        if (parser_->wellFormed == 0 || (piece.empty() && !finished_)) {
            refuse("is not well-formed XML");
        }
    }

private:
    /// No exception may pass through the C library.
    template <class Action>
    static void guarded(void* self, Action action) {
        XmlStream& stream = *static_cast<XmlStream*>(self);
        try {
            if (!stream.failure_) {
                action(stream);
            }
        } catch (...) {
            stream.failure_ = std::current_exception();
            xmlStopParser(stream.parser_.get());
        }
    }

    [[noreturn]] void refuse(std::string_view fault) const {
        refuseDamagedWorkbook(fmt::format("its part {} {}", excerpt(part_), fault));
    }

    void start(std::string_view name, std::span<const xmlChar*> attributes) {
        if (open_.size() > deepestXml) {
            refuse("is nested too deeply");
        }
        atStart_({.name = name, .parent = open_.back(), .attributes = attributes});
        open_.push_back(name);
        text_.clear();
        bytesSinceTag_ = 0;
    }

    void end() {
        const std::string_view name = open_.back();
        open_.pop_back();
        finished_ = open_.size() == 1;
        if (atEnd_) {
            atEnd_({.name = name, .parent = open_.back(), .text = text_});
        }
        text_.clear();
    }

    std::string_view part_;
    const XmlVisitor& atStart_;
    const XmlVisitor& atEnd_;
    std::unique_ptr<xmlParserCtxt, void (*)(xmlParserCtxt*)> parser_{nullptr, xmlFreeParserCtxt};
    std::vector<std::string_view> open_{""};  ///< The parser keeps each name that it has met.
    std::string text_;
    std::size_t bytesSinceTag_ = 0;
    bool finished_ = false;
    std::exception_ptr failure_;
};

}  // namespace

std::string_view XmlElement::attribute(std::string_view wanted) const {
    for (std::size_t i = 0; i < attributes.size(); i += attributeFields) {
        if (charsOf(attributes[i]) == wanted) {
            return {charsOf(attributes[i + 3]), charsOf(attributes[i + 4])};
        }
    }
    return {};
}

void readXmlPart(Archive& archive, std::string_view part, const XmlVisitor& atStart,
                 const XmlVisitor& atEnd) {
    XmlStream stream(part, atStart, atEnd);
    archive.unpack(part, [&](std::string_view piece) { stream.feed(piece); });
    stream.feed("");
}

}  // namespace meander::data

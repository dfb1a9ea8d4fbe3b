#include <fstream>

#include <gmock/gmock.h>

#include "core/model/language/parsing.h"
#include "meander/outcome.h"

namespace meander::parsing {
namespace {

using namespace std::string_literals;
using testing::HasSubstr;
using testing::ThrowsMessage;

class ModelFile : public testing::Test {
protected:
    void TearDown() override { std::filesystem::remove(file_); }

    [[nodiscard]] std::string read(const std::string& bytes) const {
        std::ofstream(file_, std::ios::binary) << bytes;
        return readModelFile(file_);
    }

private:
    std::filesystem::path file_ = testing::TempDir() + "meander-" +
                                  testing::UnitTest::GetInstance()->current_test_info()->name();
};

std::string asBytes(std::u16string_view text, bool bigEndian) {
    std::string bytes;
    for (const char16_t unit : text) {
        bytes += static_cast<char>(bigEndian ? unit >> 8U : unit & 0xFFU);
        bytes += static_cast<char>(bigEndian ? unit & 0xFFU : unit >> 8U);
    }
    return bytes;
}

TEST_F(ModelFile, ReadsUtf16InEitherOrderWithOrWithoutAMark) {
    for (const bool bigEndian : {false, true}) {
        EXPECT_EQ(read(asBytes(u"\uFEFFα' = −𝑥\r\n", bigEndian)), "α' = −𝑥\n");
        EXPECT_EQ(read(asBytes(u"α' = −α # rate\r\n", bigEndian)), "α' = −α # rate\n");
    }
}

TEST_F(ModelFile, ReadsUtf8AndWindows1252WithAnyLineEnding) {
    EXPECT_EQ(read("\xEF\xBB\xBFα\rb\r\nc\n\nd"), "α\nb\nc\n\nd");
    EXPECT_EQ(read("x\x92 = \x96x\xB2 # caf\xE9\x1A"), "x’ = –x² # café");
    EXPECT_EQ(read(""), "");
}

TEST_F(ModelFile, SaysWhatItIsWhenItIsNotText) {
    for (const auto& [bytes, cause] : {std::pair("{\\rtf1 x' = 1}"s, "RTF"),
                                       {"PK\x03\x04", "Word"},
                                       {"k = 1\n# a\0b\nx = 2 k + 1"s, "line 2 holds a NUL"},
                                       {"%PDF-1.4", "PDF"},
                                       {"\x89PNG\r\n\x1A\n\0\0\0\rIHDR\0\0\0\0"s, "binary"},
                                       {std::string((1U << 20U) + 1, ' '), "limit of 1 MB"}}) {
        const auto reading = [&, given = bytes] { return read(given); };
        EXPECT_THAT(reading, ThrowsMessage<InputError>(HasSubstr(cause)));
    }
}

TEST_F(ModelFile, NamesAFolderOrAMissingFile) {
    EXPECT_THAT([] { return readModelFile(testing::TempDir()); },
                ThrowsMessage<InputError>(HasSubstr("a folder")));
    EXPECT_THAT([] { return readModelFile("absent.model"); },
                ThrowsMessage<InputError>(HasSubstr("absent.model: there is no such file")));
}

TEST(ModelText, MayHoldAMarkOddLineEndingsAndInvalidUtf8) {
    EXPECT_THAT(ratesOf("\xEF\xBB\xBFx' = k\rk = 3\xB2 # \xC3\r\n"), testing::ElementsAre(9));
}

}  // namespace
}  // namespace meander::parsing

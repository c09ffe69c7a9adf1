#include "frontend/text/encoding.h"

#include <gtest/gtest.h>

namespace vsim::frontend {
namespace {

template <class Unit>
std::string bytesOf(std::basic_string_view<Unit> text, bool bigEndian) {
    std::string bytes;
    for (const Unit unit : text)
        for (std::size_t index = 0; index < sizeof unit; ++index)
            bytes += static_cast<char>(unit >> 8 * (bigEndian ? sizeof unit - 1 - index : index));
    return bytes;
}

TEST(Decoder, GivesTheSameTextWhereverTheStreamIsCut) {
    const std::string expected = "# \u00FC 0101 \U0001F600 \u4E00\r\n01\n";
    for (const bool bigEndian : {false, true}) {
        for (const std::string& bytes : {bytesOf<char16_t>(u"# \u00FC 0101 \U0001F600 \u4E00\r\n01\n", bigEndian),
                                         bytesOf<char32_t>(U"# \u00FC 0101 \U0001F600 \u4E00\r\n01\n", bigEndian)}) {
            for (std::size_t piece = 1; piece <= bytes.size(); ++piece) {
                Decoder decoder;
                std::string text;
                for (std::size_t at = 0; at < bytes.size(); at += piece) decoder.decode(bytes.substr(at, piece), text);
                decoder.decode({}, text);
                EXPECT_EQ(text, expected) << piece;
            }
        }
    }
}

TEST(Decoder, HoldsHalfASurrogatePairBack) {
    const std::string bytes = bytesOf<char16_t>(std::u16string(4000, u'a') + u"\U0001F600", false);
    Decoder decoder;
    std::string text;
    decoder.decode(bytes.substr(0, 8003), text);
    EXPECT_EQ(text.size(), 4000);
    decoder.decode(bytes.substr(8003), text);
    EXPECT_EQ(text.substr(3999), "a\U0001F600");
}

TEST(Decoding, DropsWhatJoiningAndOldSystemsLeaveInASource) {
    EXPECT_EQ(decodeText("\uFEFFx\r\n\uFEFFy \uFEFF\rz\x1A\x1A"), "x\r\ny \uFEFF\nz");
}

TEST(Decoding, LeavesOddBytesInNarrowTextAlone) {
    const std::string text("-- \0\0\xFF\xFE\0 caf\xE9\nentity e is end;\n", 31);
    EXPECT_EQ(decodeText(text), text);
}

} // namespace
} // namespace vsim::frontend

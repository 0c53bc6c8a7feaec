#include <gtest/gtest.h>

#include "core/text.hpp"

namespace burnish {
namespace {

std::string utf16_bytes(std::u16string_view text, bool big_endian) {
    std::string bytes;
    for (const char16_t unit : text)
        bytes += {char(big_endian ? unit >> 8 : unit), char(big_endian ? unit : unit >> 8)};
    return bytes;
}

TEST(DecodeText, ReadsUtf16InEitherOrderWithOrWithoutAMark) {
    for (const bool big_endian : {false, true}) {
        EXPECT_EQ(decode_text(utf16_bytes(u"\ufeffcafé 木 🌲\r\n", big_endian)), "café 木 🌲\n");
        EXPECT_EQ(decode_text(utf16_bytes(u"café", big_endian)), "café");
    }
}

TEST(DecodeText, KeepsUtf8AndReadsOtherBytesAsWindows1252) {
    EXPECT_EQ(decode_text("\xef\xbb\xbfthé 木 🌲"), "thé 木 🌲");
    EXPECT_EQ(decode_text("th\xe9 \x80 \x9f é"), "thé € Ÿ é");
    EXPECT_EQ(decode_text("\xc0\xaf"), "À¯");  // an overlong slash is not UTF-8
}

TEST(DecodeText, EndsEveryLineWithLf) {
    EXPECT_EQ(decode_text("a\r\nb\rc\nd\r"), "a\nb\nc\nd\n");
    EXPECT_EQ(decode_text(""), "");
}

}  // namespace
}  // namespace burnish

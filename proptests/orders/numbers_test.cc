// Numbers under every order that the library knows.
#include <gtest/gtest.h>

#include "proptests/orders/every_order.h"

namespace todolist::proptests {
namespace {

TEST(every_order, of_signed_integers) {
  play_every_order<signed char, short, int, long, long long, char, wchar_t>();
}

TEST(every_order, of_unsigned_integers) {
  play_every_order<unsigned long, unsigned, unsigned long long, unsigned char, unsigned short,
                   char32_t, char16_t, char8_t>();
}

TEST(every_order, of_floating_point) { play_every_order<float, double>(); }

}  // namespace
}  // namespace todolist::proptests

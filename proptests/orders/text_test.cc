// Strings under every order that the library knows.
#include <gtest/gtest.h>

#include <memory_resource>
#include <string>
#include <string_view>

#include "proptests/orders/every_order.h"

namespace todolist::proptests {
namespace {

TEST(every_order, of_strings) { play_every_order<std::string, std::pmr::string>(); }

TEST(every_order, of_string_views) { play_every_order<std::string_view>(); }

}  // namespace
}  // namespace todolist::proptests

// The variants of the blocked pair. Tiny blocks let a few dozen keys reach many bands.
#include "harness/variants/tuned_variant.h"
#include "todolist/blocked_map.h"
#include "todolist/blocked_set.h"
#include "todolist/verify/layouts/blocked_layout.h"

namespace todolist::harness {
namespace {

using internal::with_bits;
using point = std::pair<int, int>;

template <class Set, class... Codec>
constexpr auto blocked = &tuned_variant<Set, blocked_layout, Codec...>;

const enrolment blocked_variants{
    blocked<blocked_set<trace_key, counting<trace_key>>>({"blocked"}),
    blocked<blocked_set<int, std::less<int>, pmr<int>>>({"blocked, int"}),
    blocked<blocked_map<point, int, std::less<point>, only_propagating<entry<point, int>>>>(
        {"blocked, map of pairs"}),
    blocked<blocked_map<std::string, tracked>, path_codec>({"blocked, map of paths"}),
    blocked<with_bits<2, blocked_set<trace_key, counting<trace_key>, staying<trace_key>>>>(
        {"blocked, b = 2"}),
    blocked<with_bits<2, blocked_set<std::string, std::greater<>, staying<std::string>>>,
            path_codec>(
        {.name = "blocked, b = 2, paths, std::greater", .same_lists_as = "blocked, b = 2"}),
    blocked<with_bits<
        2, blocked_map<tracked, tracked, counting<tracked>, constructing<entry<tracked>>>>>(
        {"blocked, b = 2, map of tracked"}),
    blocked<with_bits<3, blocked_map<int, int, std::greater<>, propagating<entry<int>>>>>(
        {"blocked, b = 3, map of int"}),
    blocked<with_bits<3, blocked_multimap<int, int>>, spread_codec>(
        {"blocked, b = 3, multimap of int"}),
    blocked<with_bits<2, blocked_multimap<std::string, tracked, std::greater<>>>, path_codec>(
        {"blocked, b = 2, multimap of paths"}),
    blocked<with_bits<
        2, blocked_multimap<trace_key, int, counting<trace_key>, staying<entry<trace_key, int>>>>>(
        {"blocked, b = 2, multimap"}),
};

}  // namespace
}  // namespace todolist::harness

// The variants of the packed working pair.
#include "harness/variants/tuned_variant.h"
#include "todolist/packed_working_map.h"
#include "todolist/packed_working_set.h"
#include "todolist/verify/layouts/working_layout.h"

namespace todolist::harness {
namespace {

using three_way = counting<std::string, comparator::three_way>;

template <class Set, class... Codec>
variant working(const char* name, std::size_t largest_block = PTRDIFF_MAX) {
  return tuned_variant<Set, working_layout, Codec...>(
      {name, kind::working, comparator::binary, "linked", "linked", largest_block});
}

const enrolment working_variants{
    working<packed_working_set<trace_key, counting<trace_key>, propagating<trace_key>>>("packed"),
    working<packed_working_map<int, int, std::less<int>, pmr<entry<int>>>>("packed, map of int"),
    working<packed_working_map<tracked, tracked, counting<tracked>, constructing<entry<tracked>>>>(
        "packed, map of tracked"),
    working<packed_working_set<std::string, std::compare_three_way, staying<std::string>>,
            path_codec>("packed, paths, std::compare_three_way, limited", 24'000),
    tuned_variant<packed_working_set<std::string, three_way>, working_layout>(
        {"packed, strings, three-way", kind::working, comparator::three_way, "linked",
         "linked, strings, three-way"}),
};

}  // namespace
}  // namespace todolist::harness

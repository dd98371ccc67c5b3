// The variants whose searches use vector instructions: a lane of each width, signed and unsigned,
// whole and floating, rising and falling. tools/vector_paths builds them for each path.
#include <cstdint>
#include <functional>

#include "harness/performers/container_performer.h"
#include "todolist/blocked_map.h"
#include "todolist/blocked_set.h"
#include "todolist/verify/layouts/blocked_layout.h"

namespace todolist::harness {
namespace {

template <class Key, class Compare>
variant vector_set(const char* name) {
  return subject_of<blocked_set<Key, Compare>, blocked_layout>({name});
}

const enrolment vector_variants{
    vector_set<std::int8_t, std::less<>>("blocked, 8 bits"),
    vector_set<std::int16_t, std::greater<>>("blocked, 16 bits, falling"),
    vector_set<std::uint64_t, std::greater<>>("blocked, 64 bits, unsigned, falling"),
    vector_set<double, std::less<>>("blocked, double"),
    performer_of<blocked_map<int, int, std::less<>, map_allocator<int, int>>, blocked_layout>(
        {"blocked, map of int"}),
};

}  // namespace
}  // namespace todolist::harness

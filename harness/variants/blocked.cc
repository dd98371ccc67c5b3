// blocked_set as subjects. Tiny blocks let a short trace reach many bands.
#include <functional>
#include <memory>
#include <string>

#include "harness/variants/container_subject.h"
#include "todolist/blocked_set.h"
#include "todolist/verify/layouts/blocked_layout.h"

namespace todolist::harness {
namespace {

template <class Key, class Compare = std::less<Key>>
using tiny_set = internal::blocked_set_of<2, Key, Compare, std::allocator<Key>>;

const enrolment blocked_subjects{
    subject_of<blocked_set<trace_key, counting<trace_key>>, blocked_layout>({"blocked"}),
    subject_of<blocked_set<int>, blocked_layout>({"blocked, int"}),
    subject_of<tiny_set<trace_key, counting<trace_key>>, blocked_layout>({"blocked, b = 2"}),
    subject_of<tiny_set<std::string>, blocked_layout>(
        {.name = "blocked, b = 2, strings", .same_lists_as = "blocked, b = 2"}),
};

}  // namespace
}  // namespace todolist::harness

#include "conformance/judge/blocked_reference.h"

#include <array>

#include "harness/subjects/container_subject.h"
#include "todolist/blocked_set.h"

namespace todolist::conformance {
namespace {

using invariants::trace_key;

// The judge reads only the lists.
struct unchecked_layout {
  static void check(const auto& /*set*/, auto& /*report*/) {}
};

template <int B>
constexpr auto maker = invariants::make_subject<invariants::container_subject<
    internal::blocked_set_of<B, trace_key, invariants::counting<trace_key>>, unchecked_layout>>;

}  // namespace

std::unique_ptr<invariants::subject> blocked_with(int b) {
  constexpr std::array makers = {maker<2>, maker<3>, maker<4>, maker<5>, maker<6>};
  return makers.at(b - least_b)({"blocked"});
}

}  // namespace todolist::conformance

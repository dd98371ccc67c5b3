// The blocked layout at each b that the judge knows. tools/prove ties these to the proved model.
#include "conformance/judge/conform.h"
#include "harness/variants/container_subject.h"
#include "todolist/blocked_set.h"
#include "todolist/internal/container/over_engine.h"

namespace todolist::conformance {
namespace {

// The judge reads only the lists.
struct unchecked_layout {
  static void check(const auto& /*set*/, auto& /*report*/) {}
};

template <int B>
variant blocked_with() {
  using set = internal::with_bits<B, blocked_set<trace_key, counting<trace_key>>>;
  return subject_of<set, unchecked_layout>({reference_layout(B)});
}

const enrolment blocked_references{blocked_with<2>(), blocked_with<3>(), blocked_with<4>(),
                                   blocked_with<5>(), blocked_with<6>()};

}  // namespace
}  // namespace todolist::conformance

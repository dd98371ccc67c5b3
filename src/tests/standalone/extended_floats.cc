// A number type that a compiler adds must not be taken for one that has vector code.
#include <limits>
#include <type_traits>

// From version 13, libstdc++ counts _Float16 as floating-point in C++23. An older one is told so.
#if defined(_GLIBCXX_RELEASE) && _GLIBCXX_RELEASE < 13
template <>
struct std::__is_floating_point_helper<_Float16> : std::true_type {};
#endif

#include "expect.h"
#include "todolist/blocked_set.h"
#include "todolist/packed_set.h"

namespace {

template <class Set>
void sorts() {
  Set set;
  for (int i = 0; i < 200; ++i) set.insert(static_cast<_Float16>(i * 37 % 200 - 100));
  int next = -100;
  for (const _Float16 key : set) EXPECT(static_cast<int>(key) == next++ && set.contains(key));
  EXPECT(next == 100);
}

}  // namespace

int main() {
  sorts<todolist::blocked_set<_Float16>>();
  sorts<todolist::packed_set<_Float16>>();
  return failures == 0 ? 0 : 1;
}

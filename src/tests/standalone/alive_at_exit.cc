// Containers that are never destroyed. A leak checker must find all their memory reachable.
#include <string>

#include "src/tests/support/all_containers.h"

namespace {

struct alignas(32) wide {
  int value;
};

template <class Map, int Size>
Map* const kept = [] {
  auto* const map = new Map;
  for (int key = 0; key < Size; ++key) (*map)[key];
  return map;
}();

}  // namespace

int main() {
  using std::string;
  const auto sizes = kept<todolist::stable_map<int, int>, 3>->size() +
                     kept<todolist::stable_map<int, int>, 3000>->size() +
                     kept<todolist::stable_map<int, wide>, 100>->size() +
                     kept<todolist::blocked_map<int, string>, 100>->size() +
                     kept<todolist::packed_map<int, string>, 100>->size() +
                     kept<todolist::packed_working_map<int, string>, 100>->size();
  return sizes == 3403 ? 0 : 1;
}

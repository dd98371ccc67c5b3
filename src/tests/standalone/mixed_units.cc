// Two units of one program, built with different flags. With OTHER this is the second. They use the
// same types but share no container, unless SHARED, in which case a checked unit must fail to link.
#include <stdexcept>

#include "todolist/blocked_set.h"
#include "todolist/stable_map.h"

using numbers = todolist::stable_map<int, int>;

namespace {

bool works() {
  numbers map;
  todolist::blocked_set<int> set;
  for (int key = 0; key < 5000; ++key) map[key] = *set.insert(key).first;
  int right = 0;
  for (const auto& [key, value] : map) right += map.at(key) == value && *set.find(key) == key;
  return right == 5000;
}

}  // namespace

bool works_in_other_unit();
extern numbers shared;

#ifdef OTHER
bool works_in_other_unit() { return works(); }
numbers shared;
#else
int main() {
#ifdef SHARED
  shared[1] = 1;
#endif
  if (!works() || !works_in_other_unit()) return 1;
  // The other unit may have been built without exceptions, and have given its code to this one.
  try {
    return numbers().at(1) + 1;
  } catch (const std::out_of_range&) {
    return 0;
  }
}
#endif

// A program with ASan and a library without it share containers. Built with LIBRARY, this is the
// library. ASan must report nothing.
#include "todolist/blocked_map.h"
#include "todolist/packed_map.h"
#include "todolist/packed_working_map.h"
#include "todolist/stable_map.h"

struct maps {
  todolist::blocked_map<int, int> blocked;
  todolist::stable_map<int, int> stable;
  todolist::packed_map<int, int> packed;
  todolist::packed_working_map<int, int> working;
};

static void add(maps& to, int key) {
  to.blocked[key] = to.stable[key] = to.packed[key] = to.working[key] = 1;
}

[[gnu::visibility("default")]] void add_in_library(maps& to, int key);

#ifdef LIBRARY
void add_in_library(maps& to, int key) { add(to, key); }
#else
int main() {
  maps all;
  for (int key = 0; key < 300; key += 2) {
    add(all, key);
    add_in_library(all, key + 1);
  }
  int sum = 0;
  for (int key = 0; key < 300; ++key) {
    sum += all.blocked[key] + all.stable[key] + all.packed[key] + all.working[key];
  }
  return sum == 1200 ? 0 : 1;
}
#endif

// Containers inside one another, half as deep as std::map can be destroyed on a stack of 8 MB. It
// needs an optimized build.
#include "src/tests/support/all_containers.h"

template <template <class...> class Map>
struct trie {
  Map<char, trie> next;
};

template <template <class...> class Map>
void grow_and_destroy(char siblings) {
  trie<Map> root;
  trie<Map>* at = &root;
  for (int depth = 0; depth < 112'000; ++depth) {
    for (char other = 1; other <= siblings; ++other) at->next[other];
    at = &at->next[0];
  }
}

int main() {
  grow_and_destroy<todolist::stable_map>(0);
  grow_and_destroy<todolist::stable_map>(9);
  grow_and_destroy<todolist::blocked_map>(0);
  grow_and_destroy<todolist::packed_map>(0);
  grow_and_destroy<todolist::packed_working_map>(0);
}

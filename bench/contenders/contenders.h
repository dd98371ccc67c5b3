// The sets that several benchmarks race. The templates are instantiated, each in a file of its
// own, for the keys that some benchmark gives them: int, std::int64_t, std::string or collated.
#pragma once

#include "bench/contenders/contender.h"
#include "todolist/epsilon.h"

namespace todolist::bench {

template <class Key>
structure<Key> linked(epsilon eps = {});
template <class Key>
structure<Key> packed(epsilon eps = {});
template <class Key>
structure<Key> blocked(epsilon eps = {});
template <class Key>
structure<Key> stable(epsilon eps = {});
template <class Key>
structure<Key> working(epsilon eps = {});
template <class Key>
structure<Key> working_three_way();

template <class Key>
structure<Key> std_set();
template <class Key>
structure<Key> absl_btree();

// The textbook structures insert and search, and the splay tree finds as well.
template <class Key>
structure<Key> splay_tree();
structure<int> scapegoat_tree();
structure<int> treap();
structure<int> skiplist();

// Each insert step builds these anew.
structure<int> sorted_array();
structure<int> static_tree();

}  // namespace todolist::bench

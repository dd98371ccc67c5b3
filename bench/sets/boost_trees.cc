// Boost.Intrusive's scapegoat tree, treap and splay tree as contenders. Like std::set, they
// allocate one node for each key.

// g++ wrongly finds an uninitialized field in Boost's treap.
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif

#include <boost/intrusive/sg_set.hpp>
#include <boost/intrusive/splay_set.hpp>
#include <boost/intrusive/treap_set.hpp>
#include <random>

#include "bench/sets/contender.h"

namespace todolist::bench {
namespace {

namespace intrusive = boost::intrusive;

template <class Key>
struct node : intrusive::bs_set_base_hook<intrusive::link_mode<intrusive::normal_link>> {
  explicit node(Key value) : key(std::move(value)) {}
  friend answer fingerprint(const node& holder) { return fingerprint(holder.key); }

  Key key;
};

template <class Key>
struct treap_node : node<Key> {
  using node<Key>::node;

  friend bool priority_order(const treap_node& a, const treap_node& b) {
    return a.priority < b.priority;
  }

  static inline std::mt19937 random;
  std::uint32_t priority = static_cast<std::uint32_t>(random());
};

template <class Key>
struct key_of {
  using type = Key;
  const Key& operator()(const node<Key>& holder) const { return holder.key; }
};

template <template <class, class...> class Tree, class Node, class Key, class Compare>
struct owning : Tree<Node, intrusive::key_of_value<key_of<Key>>, intrusive::compare<Compare>> {
  using tree = Tree<Node, intrusive::key_of_value<key_of<Key>>, intrusive::compare<Compare>>;

  ~owning() { tree::clear_and_dispose(std::default_delete<Node>()); }

  auto insert(const Key& key) {
    auto* fresh = new Node(key);
    auto result = tree::insert(*fresh);
    if (!result.second) delete fresh;
    return result;
  }
};

template <class Key, class Compare>
struct splay_set : owning<intrusive::splay_set, node<Key>, Key, Compare> {
  // Boost's own find splays and then searches again from the root, which would charge the splay
  // tree for comparisons that it does not need.
  auto find(const Key& key) {
    const auto less = [](const auto& a, const auto& b) { return Compare()(key_in(a), key_in(b)); };
    bool found = false;
    splay_set::node_algorithms::splay_down(this->end().pointed_node(), key, less, &found);
    return found ? this->root() : this->end();
  }

  static const Key& key_in(const Key& key) { return key; }
  static const Key& key_in(auto* links) {
    return splay_set::value_traits::to_value_ptr(links)->key;
  }
};

template <class Key, class Compare>
using scapegoat_set = owning<intrusive::sg_set, node<Key>, Key, Compare>;
template <class Key, class Compare>
using treap_set = owning<intrusive::treap_set, treap_node<Key>, Key, Compare>;

const named_set<splay_set, int> splay_of_ints("splay tree");
const named_set<splay_set, std::string> splay_of_strings("splay tree");
const named_set<splay_set, collated> splay_of_words("splay tree");
const named_set<scapegoat_set, int> scapegoat_tree("scapegoat tree");
const named_set<treap_set, int> treap("treap");

}  // namespace
}  // namespace todolist::bench

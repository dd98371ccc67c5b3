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

// A tree that owns its nodes. A position is a pointer to the key, and end() is null.
template <template <class, class...> class Tree, class Node, class Key, class Compare>
class owning {
  using tree_type = Tree<Node, intrusive::key_of_value<key_of<Key>>, intrusive::compare<Compare>>;

 public:
  using key_type = Key;

  ~owning() { tree_.clear_and_dispose(std::default_delete<Node>()); }

  std::pair<const Key*, bool> insert(const Key& key) {
    auto* fresh = new Node(key);
    const auto [position, added] = tree_.insert(*fresh);
    if (!added) delete fresh;
    return {&position->key, added};
  }

  const Key* lower_bound(const Key& key) {
    const auto position = tree_.lower_bound(key);
    return position == tree_.end() ? nullptr : &position->key;
  }

  // Boost's own find splays and then searches again from the root, which would charge the splay
  // tree for comparisons that it does not need.
  const Key* find(const Key& key)
    requires requires(tree_type tree) { tree.splay_up(tree.begin()); }
  {
    const auto less = [](const auto& a, const auto& b) { return Compare()(key_in(a), key_in(b)); };
    bool found = false;
    const auto root =
        tree_type::node_algorithms::splay_down(tree_.end().pointed_node(), key, less, &found);
    return found ? &key_in(root) : nullptr;
  }

  const Key* end() const { return nullptr; }
  std::size_t size() const { return tree_.size(); }

 private:
  static const Key& key_in(const Key& key) { return key; }
  static const Key& key_in(typename tree_type::const_node_ptr links) {
    return tree_type::value_traits::to_value_ptr(links)->key;
  }

  tree_type tree_;
};

template <class Key, class Compare>
using splay_set = owning<intrusive::splay_set, node<Key>, Key, Compare>;
template <class Key, class Compare>
using scapegoat_set = owning<intrusive::sg_set, node<Key>, Key, Compare>;
template <class Key, class Compare>
using treap_set = owning<intrusive::treap_set, treap_node<Key>, Key, Compare>;

}  // namespace

template <class Key>
structure<Key> splay_tree() {
  return structure_of<splay_set, Key>("splay tree");
}

template structure<int> splay_tree();
template structure<std::string> splay_tree();
template structure<collated> splay_tree();

structure<int> scapegoat_tree() { return structure_of<scapegoat_set, int>("scapegoat tree"); }
structure<int> treap() { return structure_of<treap_set, int>("treap"); }

}  // namespace todolist::bench

// Iterators kept from the moment that their elements were first seen, for a container that promises
// what std::map does. The runner says which of them must still be valid.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

namespace todolist::harness {

template <class Set>
class held_iterators {
  using position = typename Set::const_iterator;

 public:
  std::optional<position> find(std::size_t ticket) const {
    return ticket < by_ticket_.size() ? by_ticket_[ticket] : std::nullopt;
  }

  // Each test is of a copy, so that the held iterator learns nothing and only grows older.
  const char* test_and_hold(const Set& set, const std::vector<std::size_t>& tickets) {
    position fresh = set.begin();
    position before = fresh;
    for (const std::size_t ticket : tickets) {
      if (by_ticket_.size() <= ticket) by_ticket_.resize(2 * ticket);
      if (!by_ticket_[ticket]) by_ticket_[ticket] = fresh;
      const position& old = *by_ticket_[ticket];
      if (&*position(old) != &*fresh || position(old) != fresh)
        return "an old iterator has strayed";
      if (before != fresh && --position(old) != before) return "an old iterator steps back wrongly";
      before = fresh++;
      if (++position(old) != fresh) return "an old iterator steps on wrongly";
    }
    return nullptr;
  }

  void hold_end(const Set& set) { end_ = set.end(); }

  bool end_is_that_of(const Set& set) const {
    return end_ == set.end() && (set.empty() || --position(end_) == --set.end());
  }

 private:
  std::vector<std::optional<position>> by_ticket_;
  position end_;
};

}  // namespace todolist::harness

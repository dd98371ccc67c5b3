// Prints what each of a fixed series of updates does to the blocks of a blocked and a stable set,
// for tools/prove to compare with the proved model. blocked_port.ml explains the requests, and
// replies follow "# => ".
#include <algorithm>
#include <array>
#include <cstddef>
#include <exception>
#include <iostream>
#include <iterator>
#include <random>
#include <vector>

#include "proofs/port/blocked_twins.h"

namespace todolist::proofs {
namespace {

using counts = std::vector<int>;

constexpr int spacing = 4096;  // between the keys of a bulk build, and at either end

// A block ends with each key of the boundary above it.
counts counts_between(const std::vector<int>& lowest, const std::vector<int>& boundary, int width) {
  counts found;
  found.reserve(boundary.size() + 1);
  auto begin = lowest.begin();
  for (const int closing : boundary) {
    const auto limit = begin + std::min<std::ptrdiff_t>(width + 1, lowest.end() - begin);
    const auto end = std::upper_bound(begin, limit, closing);
    found.push_back(static_cast<int>(end - begin));
    begin = end;
  }
  found.push_back(static_cast<int>(lowest.end() - begin));
  return found;
}

void print_change(std::size_t band, const counts& was, const counts& now) {
  const auto [old_begin, new_begin] = std::ranges::mismatch(was, now);
  const auto [old_end, new_end] = std::mismatch(was.rbegin(), std::reverse_iterator(old_begin),
                                                now.rbegin(), std::reverse_iterator(new_begin));
  if (old_begin == was.end() && new_begin == now.end()) return;
  std::cout << " band " << band << " at " << old_begin - was.begin() << ':';
  for (auto at = old_begin; at != old_end.base(); ++at) std::cout << ' ' << *at;
  std::cout << " to";
  for (auto at = new_begin; at != new_end.base(); ++at) std::cout << ' ' << *at;
  std::cout << ';';
}

void print_rows(const char* request, const std::vector<std::vector<int>>& rows) {
  std::cout << request << " # => [";
  for (const std::vector<int>& row : rows) {
    if (&row != rows.data()) std::cout << " ] [";
    for (const int number : row) std::cout << ' ' << number;
  }
  std::cout << " ]\n";
}

// Makes updates by rank, and prints each with its reply.
template <int B>
class recorder {
 public:
  explicit recorder(double eps) : sets_(epsilon(eps)) {
    std::cout << "new " << B << ' ' << eps << " # => ok\n";
  }

  static constexpr int width() { return 1 << B; }
  int n() const { return static_cast<int>(keys_.size()); }
  int below(int limit) { return static_cast<int>(dice_() % static_cast<unsigned>(limit)); }

  // Does nothing if no integer has that rank.
  void insert(int rank) {
    const int after = rank < n() ? keys_[rank] : (n() > 0 ? keys_.back() : 0) + (2 * spacing);
    const int before = rank > 0 ? keys_[rank - 1] : after - (2 * spacing);
    const int key = before + ((after - before) / 2);
    if (key == before) return;
    keys_.insert(keys_.begin() + rank, key);
    sets_.insert(key, some_hint());
    print_update("insert", rank);
  }

  void erase(int rank) {
    sets_.erase(keys_.at(rank), some_hint());
    keys_.erase(keys_.begin() + rank);
    print_update("erase", rank);
  }

  void bulk(int count) {
    keys_.clear();
    for (int i = 0; i < count; ++i) keys_.push_back(i * spacing);
    sets_.for_both([&]<class Set>(Set& set) {
      Set(sorted_unique, keys_.begin(), keys_.end(), set.get_epsilon()).swap(set);
    });
    print_update("bulk", count);
  }

  void copy() {
    sets_.for_both([]<class Set>(Set& set) { Set(set).swap(set); });
    print_update("bulk", n());
  }

  void print_lists() const {
    std::vector<std::vector<int>> lists;
    for (int i = 0; i <= sets_.height(); ++i) {
      for (int& key : lists.emplace_back(sets_.level(i))) {
        const auto [at, past] = std::ranges::equal_range(keys_, key);
        key = at == past ? -1 : static_cast<int>(at - keys_.begin());
      }
    }
    print_rows("lists", lists);
    print_rows("weights", sets_.weights());
  }

 private:
  hint some_hint() { return static_cast<hint>(below(4)); }

  void print_update(const char* verb, int number) {
    std::cout << verb << ' ' << number << " # =>";
    const int h = sets_.height();
    std::vector<counts> shape;
    std::vector<int> boundary;
    for (const std::vector<int>* lowest = &keys_; !lowest->empty(); lowest = &boundary) {
      const int i = h - (B * static_cast<int>(shape.size() + 1));
      std::vector<int> above = i >= 0 ? sets_.level(i) : std::vector<int>();
      shape.push_back(counts_between(*lowest, above, width()));
      if (shape.size() > 1) ++shape.back().back();  // The last branch has a child with no key.
      boundary.swap(above);
    }
    std::cout << " h " << h << ';';
    shape.resize(std::max(shape.size(), shape_.size()));
    shape_.resize(shape.size());
    for (std::size_t band = 0; band < shape.size(); ++band) {
      print_change(band, shape_[band], shape[band]);
    }
    std::cout << '\n';
    shape_.swap(shape);
    if (n() <= 2 * width()) print_lists();
    if (++updates_ % 128 == 0) print_rows("weights", sets_.weights());
  }

  int updates_ = 0;
  blocked_twins<B> sets_;
  std::vector<int> keys_;
  std::vector<counts> shape_;
  std::mt19937 dice_{1};
};

// Mostly in one direction, at the front, at the back, around the middle or anywhere.
void resize(auto& sets, int n, int where) {
  while (sets.n() != n) {
    const bool grows = sets.n() == 0 || (sets.n() < n) == (sets.below(8) > 0);
    const int ranks = sets.n() + (grows ? 1 : 0);
    const int middle = (ranks / 2) + sets.below(std::min(ranks - (ranks / 2), 4 * sets.width()));
    const int rank = std::array{0, ranks - 1, middle, sets.below(ranks)}.at(where);
    const int before = sets.n();
    if (grows) sets.insert(rank);
    if (!grows) sets.erase(rank);
    if (sets.n() == before) sets.insert(sets.below(ranks));
  }
  sets.print_lists();
}

// Large enough for three bands, so that branches split, share and merge.
template <int B>
void grow_and_drain(double eps) {
  recorder<B> sets(eps);
  const int two_full_bands = sets.width() * (sets.width() - 1);
  for (int where = 0; where < 4; ++where) {
    resize(sets, std::max(2000, 3 * two_full_bands / 2), where);
    if (where == 3) sets.copy();
    resize(sets, 0, (where + B) % 4);
  }
}

// Each ε has an f of its own.
template <int B>
void build_in_bulk(double eps) {
  recorder<B> sets(eps);
  const int leaf = sets.width() - 1;
  for (const int leaves : {0, 1, 2, leaf + 1, 2 * (leaf + 1), 1000 + sets.below(1000)}) {
    for (const int extra : {0, 1}) {
      sets.bulk((leaves * leaf) + extra);
      for (int i = 0; i < 20; ++i) sets.insert(sets.below(sets.n() + 1));
      for (int i = 0; i < 20; ++i) sets.erase(sets.below(sets.n()));
    }
  }
}

// Rising keys leave branches half full, and thinning then does the same to the leaves. To save
// time, most keys of the largest set come in bulk, after which a few inserts split each branch.
template <int B>
void force_a_rebuild(double eps, int keys) {
  recorder<B> sets(eps);
  const int in_branch = sets.width() * (sets.width() - 1);
  const int branches = B == 6 ? (keys / in_branch) - 1 : 0;
  sets.bulk(branches * in_branch);
  const int added = sets.width() - 8;  // Enough that the split leaf's halves will not merge again.
  for (int branch = 0; branch < branches; ++branch) {
    for (int i = 0; i < added; ++i) sets.insert((branch * (in_branch + added)) + (2 * i));
  }
  while (sets.n() < keys) sets.insert(sets.n());
  for (int rank = 3; sets.n() > keys * 3 / 5; rank = rank + 8 < sets.n() ? rank + 7 : 3) {
    sets.erase(rank);
  }
  sets.print_lists();
  std::cout << "rebuilt # => yes\n";
}

template <int B>
void print_series(int keys_to_rebuild) {
  for (const double eps : {0.001, 0.2}) grow_and_drain<B>(eps);
  for (const double eps : {0.001, 0.02, 0.1, 0.2, 0.5, 0.9}) build_in_bulk<B>(eps);
  force_a_rebuild<B>(0.001, keys_to_rebuild);
}

void print_all() {
  print_series<2>(200);
  print_series<3>(2000);
  print_series<4>(3300);
  print_series<5>(25'000);
  print_series<6>(200'000);
  force_a_rebuild<2>(0.2, 200);
  force_a_rebuild<4>(0.1, 25'000);  // This rebuild leaves room in its branches, so it shows f.
}

}  // namespace
}  // namespace todolist::proofs

int main() {
  std::ios::sync_with_stdio(false);
  try {
    todolist::proofs::print_all();
  } catch (const std::exception& error) {
    std::cerr << "blocked_transcript: " << error.what() << '\n';
    return 1;
  }
  return std::cout.flush() ? 0 : 1;
}

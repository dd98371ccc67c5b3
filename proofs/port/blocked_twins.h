// A blocked and a stable set with the same b, which get the same updates.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

namespace todolist::proofs {

// How an update finds its place. An erase goes by key with `none`, and otherwise by iterator.
enum class hint : std::uint8_t { none, exact, begin, end };

class blocked_twins {
 public:
  virtual ~blocked_twins() = default;

  virtual void insert(int key, hint given) = 0;
  virtual void erase(int key, hint given) = 0;
  virtual void assign_sorted(const std::vector<int>& keys) = 0;
  virtual void replace_with_copies() = 0;

  // These throw std::runtime_error if the two sets disagree.
  virtual int height() const = 0;
  virtual std::vector<int> level(int i) const = 0;

  // What the blocked set stores for each block but the root, band by band, leaves first.
  virtual std::vector<std::vector<int>> weights() const = 0;

  // Throws std::runtime_error unless nth and index_of agree with a walk of each set.
  virtual void check_ranks() const = 0;
};

// b is from 2 to 6.
std::unique_ptr<blocked_twins> make_twins(int b, double eps);

}  // namespace todolist::proofs

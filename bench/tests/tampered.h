// A structure with a fault, to show that the benchmarks would notice one.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <utility>

#include "bench/contenders/contender.h"

namespace todolist::bench {

struct fault {
  answer answers = 0;             // added to each
  std::uint64_t comparisons = 0;  // added to each call
  bool loses_a_key = false;       // from the bottom list
};

class tampered_contender final : public contender<int> {
 public:
  tampered_contender(std::unique_ptr<contender<int>> sound, fault flaw)
      : sound_(std::move(sound)), flaw_(flaw) {}

  answer run(step which, std::span<const int> keys) override {
    comparisons_made += flaw_.comparisons;
    return sound_->run(which, keys) + flaw_.answers;
  }

  std::size_t size() const override { return sound_->size(); }
  int height() const override { return sound_->height(); }

  invariants::lists_of<int> lists() const override {
    invariants::lists_of<int> lists = sound_->lists();
    if (flaw_.loses_a_key) lists.back().pop_back();
    return lists;
  }

 private:
  std::unique_ptr<contender<int>> sound_;
  fault flaw_;
};

inline structure<int> tampered(const structure<int>& sound, fault flaw) {
  return {"tampered " + sound.name, [=](comparator kind) {
            return std::make_unique<tampered_contender>(sound.make(kind), flaw);
          }};
}

}  // namespace todolist::bench

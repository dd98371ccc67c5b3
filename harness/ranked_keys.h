// A set that can give its i-th key. It is a sorted vector cut into pieces, so that an update of a
// large one moves few keys.
#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "harness/trace.h"

namespace todolist::harness {

class ranked_keys {
 public:
  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }

  trace_key operator[](std::size_t rank) const {
    auto piece = pieces_.begin();
    for (; rank >= piece->size(); ++piece) rank -= piece->size();
    return (*piece)[rank];
  }

  void insert(trace_key key) {
    const auto piece = piece_for(key);
    const auto at = std::lower_bound(piece->begin(), piece->end(), key);
    if (at != piece->end() && *at == key) return;
    piece->insert(at, key);
    ++size_;
    if (piece->size() < 2 * half_piece) return;
    std::vector<trace_key> upper(piece->begin() + half_piece, piece->end());
    piece->resize(half_piece);
    pieces_.insert(piece + 1, std::move(upper));
  }

  void erase(trace_key key) {
    const auto piece = piece_for(key);
    const auto at = std::lower_bound(piece->begin(), piece->end(), key);
    if (at == piece->end() || *at != key) return;
    piece->erase(at);
    --size_;
    if (piece->empty() && pieces_.size() > 1) pieces_.erase(piece);
  }

 private:
  static constexpr std::size_t half_piece = 1024;

  std::vector<std::vector<trace_key>>::iterator piece_for(trace_key key) {
    return std::partition_point(pieces_.begin(), pieces_.end() - 1,
                                [&](const auto& piece) { return piece.back() < key; });
  }

  std::vector<std::vector<trace_key>> pieces_{1};  // Only a lone piece may be empty.
  std::size_t size_ = 0;
};

}  // namespace todolist::harness

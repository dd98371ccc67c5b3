// An int that is not trivially copyable and watches its own lifetime. Making one is a fault point.
// It aborts if used after its destruction, or after its bytes were moved elsewhere.
#pragma once

#include <compare>
#include <utility>

#include "harness/faults/faults.h"

namespace todolist::tests {

class tracked {
 public:
  static constexpr int moved_from = -1'000'000;

  static inline int alive = 0;
  static inline int copies_and_moves = 0;

  tracked() : tracked(0) {}
  explicit tracked(int value) : value_(value) {
    fault_point();
    callout(site::constructor);
    ++alive;
  }
  explicit tracked(int* adopted) : tracked(std::exchange(*adopted, moved_from)) {}
  tracked(const tracked& other) : tracked(other.value()) { ++copies_and_moves; }
  tracked(tracked&& other) : tracked(other.value()) {
    ++copies_and_moves;
    other.value_ = moved_from;
  }
  // NOLINTNEXTLINE(bugprone-unhandled-self-assignment): it only copies an int.
  tracked& operator=(const tracked& other) {
    callout(site::assignment);
    require_alive();
    value_ = other.value();
    return *this;
  }
  ~tracked() {
    callout(site::destructor);
    require_alive();
    // Volatile, or the compiler may drop a store to a dying object.
    static_cast<const tracked* volatile&>(self_) = nullptr;
    --alive;
  }

  int value() const noexcept {
    require_alive();
    return value_;
  }
  explicit operator int() const noexcept { return value(); }

  bool operator==(const tracked& other) const noexcept { return value() == other.value(); }
  auto operator<=>(const tracked& other) const noexcept { return value() <=> other.value(); }

 private:
  void require_alive() const noexcept {
    abort_unless(self_ == this, "used an element that was destroyed or moved as bytes");
  }

  int value_;
  const tracked* self_ = this;
};

}  // namespace todolist::tests

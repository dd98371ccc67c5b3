// The count of instructions is exact, and a call that crashes gets none.
#include "bench/programs/instructions.h"

#include <gtest/gtest.h>

#include <cstdlib>
#include <stdexcept>

namespace todolist::bench::programs {
namespace {

TEST(Instructions, AreCountedExactly) {
  int unused = 0;
  const double one = instructions_of([](int&) { asm volatile("nop"); }, unused);
  const double four = instructions_of([](int&) { asm volatile("nop\nnop\nnop\nnop"); }, unused);
  EXPECT_EQ(four - one, 3);
#ifdef __OPTIMIZE__
  EXPECT_EQ(one, 1);
#endif
}

TEST(Instructions, AreNotGivenForACrash) {
  int unused = 0;
  EXPECT_THROW(instructions_of([](int&) { std::abort(); }, unused), std::runtime_error);
}

}  // namespace
}  // namespace todolist::bench::programs

// One function holds the death test, whose macro is slow to compile.
#pragma once

#include <gtest/gtest.h>

#include <functional>
#include <string>

namespace todolist::tests {

// The misuse runs in a child process, so whatever it changes is as it was afterwards.
inline void expect_stop(const std::string& message, const std::function<void()>& misuse) {
  EXPECT_DEATH(misuse(), "todolist: .*" + message);
}

}  // namespace todolist::tests

// How the tests run RapidCheck.
#pragma once

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <cstdlib>
#include <string>

#include "proptests/seed.h"

namespace todolist::proptests {

// A setting in the environment's RC_PARAMS wins over the seed and over these.
inline void configure_rapidcheck(const std::string& defaults) {
  const char* given = std::getenv("RC_PARAMS");
  const std::string settings =
      "seed=" + std::to_string(seed()) + ' ' + defaults + ' ' + (given == nullptr ? "" : given);
  setenv("RC_PARAMS", settings.c_str(), /*replace=*/1);
}

// The fixed seed must reach all in one batch of runs. A fresh one may miss something rare in it.
void check_until(const auto& has_reached_all, const auto& property) {
  const int most_batches = seed() == 1 ? 1 : 4;
  for (int batch = 0; batch < most_batches; ++batch) {
    ASSERT_TRUE(rc::check([&] {
      // Every batch has the same seed, so this shifts its draws.
      for (int i = 0; i < batch; ++i) static_cast<void>(*rc::gen::arbitrary<int>());
      property();
    }));
    if (has_reached_all()) return;
  }
}

}  // namespace todolist::proptests

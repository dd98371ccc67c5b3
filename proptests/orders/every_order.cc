#include "proptests/orders/every_order.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <random>
#include <vector>

#include "harness/lockstep.h"
#include "proptests/seed.h"

namespace todolist::proptests {

void expect_agreement(const invariants::variant& tested, invariants::trace_key half) {
  using invariants::request;
  using invariants::verb;
  std::mt19937_64 random(seed());
  std::vector<invariants::trace_key> keys(2 * half);
  std::iota(keys.begin(), keys.end(), -half);

  invariants::trace requests{request::start(tested.promised.structure, 0.2)};
  for (const verb update : {verb::insert, verb::erase}) {
    std::shuffle(keys.begin(), keys.end(), random);
    for (const invariants::trace_key key : keys) {
      requests.insert(requests.end(), 2, {update, key});
      // The ends are what padding could be mistaken for.
      for (const auto sought : {-half, half - 1, keys[random() % keys.size()]}) {
        requests.insert(requests.end(), {request::find(sought), request::lower_bound(sought)});
      }
    }
  }
  invariants::lockstep runner(without_twins(tested), {.always_up_to = 4, .steps_per_key = 2});
  if (const auto failed = runner.play(requests)) {
    ADD_FAILURE() << failed->subject_name << " (see c++filt -t), at "
                  << to_string(failed->requests.back()) << ", request " << failed->requests.size()
                  << ":\n"
                  << to_string(failed->broken);
  }
}

}  // namespace todolist::proptests

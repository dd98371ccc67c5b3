#include "conformance/judge/thinning_trace.h"

#include <utility>
#include <vector>

#include "todolist/verify/bounds.h"

namespace todolist::conformance {

using harness::request;
using harness::trace_key;

harness::trace thinning_trace(double eps, std::size_t keys) {
  const invariants::bounds limits(invariants::kind::plain, eps);
  harness::trace requests{request::start(invariants::kind::plain, eps)};
  const auto add = [&](const request& update, std::size_t n) {
    requests.push_back(update);
    if (n == limits.cap(limits.least_height(n))) requests.push_back(request::lists());
  };

  std::vector<trace_key> present;
  while (present.size() < keys) {
    present.push_back(static_cast<trace_key>(present.size()) + 1);
    add(request::insert(present.back()), present.size());
  }
  for (std::size_t n = keys; n > keys / 2 && n > 3;) {
    std::vector<trace_key> kept;
    for (std::size_t i = 0; i < present.size(); ++i) {
      if (i % 8 == 3 && n > keys / 2) {
        add(request::erase(present[i]), --n);
      } else {
        kept.push_back(present[i]);
      }
    }
    present = std::move(kept);
  }
  return requests;
}

}  // namespace todolist::conformance

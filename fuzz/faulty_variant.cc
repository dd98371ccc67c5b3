// A variant with a fault, for the test of tools/fuzz. FAULT in the environment says which kind, and
// it strikes at the first erase.
#include <cstdlib>
#include <limits>
#include <string_view>
#include <vector>

#include "harness/variants/variants.h"

namespace todolist::harness {
namespace {

class faulty final : public subject {
 public:
  using subject::subject;

  reply answer(const request& asked) override {
    reply given = linked_.front()->answer(asked);
    const char* const chosen = std::getenv("FAULT");
    if (asked.action != verb::erase || chosen == nullptr) return given;
    const std::string_view fault = chosen;
    const volatile int one = 1;
    if (fault == "answer") given.yes = !given.yes;
    if (fault == "abort") std::abort();
    if (fault == "memory") given.key = *(std::vector<int>(1).data() + one);
    if (fault == "overflow") given.key = std::numeric_limits<int>::max() + one;
    return given;
  }

 private:
  subjects linked_ = subjects_named({"linked"});
};

const enrolment faulty_variant{{{"faulty"}, &make_subject<faulty>}};

}  // namespace
}  // namespace todolist::harness

// The map model has to notice a map that is wrong, and keep reading the bytes that corpora hold.
#include <gtest/gtest.h>

#include <cstdint>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "harness/map/map_player.h"
#include "harness/map/subject_of.h"
#include "todolist/packed_map.h"

namespace todolist::invariants {
namespace {

enum class flaw : std::uint8_t { none, answer, value, throws_late, leak, lists, no_access };

// A real map, seen through one flaw.
class flawed_subject final : public map_subject {
 public:
  flawed_subject(std::unique_ptr<map_subject> real, flaw which)
      : real_(std::move(real)), flaw_(which) {}

  map_answer apply(const map_operation& operation) override {
    map_operation played = operation;
    if (flaw_ == flaw::no_access && played.verb == map_verb::find) {
      played.verb = map_verb::const_find;
    }
    map_answer answer = real_->apply(played);
    if (flaw_ == flaw::throws_late && played.verb == map_verb::erase_key) {
      throw tests::injected_fault();
    }
    if (flaw_ == flaw::answer) answer.insert(answer.end(), {absent, 7});
    return answer;
  }
  map_contents contents() const override {
    map_contents result = real_->contents();
    if (flaw_ == flaw::value) ++result.main.front().second;
    return result;
  }
  lists_of<int> main_lists() const override { return real_->main_lists(); }
  lists_of<int> spare_lists() const override {
    lists_of<int> lists = real_->spare_lists();
    if (flaw_ == flaw::lists) lists.back().pop_back();
    return lists;
  }
  const char* bookkeeping_fault() const override {
    return flaw_ == flaw::leak ? "a leak" : real_->bookkeeping_fault();
  }

 private:
  std::unique_ptr<map_subject> real_;
  flaw flaw_;
};

std::string verdict(flaw which) {
  const map_script script{.operations = {{map_verb::insert_range, 0, 100},
                                         {map_verb::find, 0},
                                         {map_verb::copy},
                                         {map_verb::erase_key, 5}}};
  const auto make = [which](double eps) {
    return std::make_unique<flawed_subject>(working_maps().front().make(eps), which);
  };
  return play(script, {{"flawed", kind::working, make}}).value_or("passed");
}

TEST(MapModel, NamesEachFlaw) {
  for (const auto& [which, message] : {
           std::pair{flaw::none, "passed"},
           {flaw::answer, "answered none 7, but std::map answers\n"},
           {flaw::value, "the contents are not std::map's"},
           {flaw::throws_late, "an exception changed the contents"},
           {flaw::leak, "a leak"},
           {flaw::lists, "Property 4"},
           {flaw::no_access, "Property 5"},
       }) {
    EXPECT_PRED_FORMAT2(testing::IsSubstring, message, verdict(which));
  }
}

// A map that says it is empty, and on request begins at its end as well.
struct secretive_map : map_of_ints<packed_map> {
  using honest = map_of_ints<packed_map>;
  using honest::honest;
  static inline bool hides_its_elements = false;

  static size_type size() { return 0; }
  using honest::begin;
  const_iterator begin() const { return hides_its_elements ? end() : honest::begin(); }
};

TEST(MapModel, NamesEachFaultOfBookkeeping) {
  subject_of<secretive_map> map(0.2);
  EXPECT_STREQ(map.bookkeeping_fault(), nullptr);
  {
    const tests::tracked stray(1);
    EXPECT_STREQ(map.bookkeeping_fault(), "the wrong number of elements is alive");
  }
  map.apply({map_verb::emplace, 1});
  EXPECT_STREQ(map.bookkeeping_fault(), "the walk back from end() does not take size() steps");
  secretive_map::hides_its_elements = true;
  EXPECT_STREQ(map.bookkeeping_fault(), "empty maps hold memory");
  secretive_map::hides_its_elements = false;
}

TEST(MapScript, BytesKeepTheirMeaning) {
  const std::vector<std::uint8_t> bytes{14, 0x25, 1, 7, 3, 31, 0, 0, 0, 26, 0, 0, 0, 1, 2};
  EXPECT_EQ(to_string(decode_script(bytes)),
            "epsilon 0.500000\n"
            "insert_or_assign key 257, amount 7, throwing at point 3\n"
            "clear key 0, amount 0\n"
            "Replay: bazel run //harness/map:replay -- 0e250107031a000000\n");
  EXPECT_TRUE(decode_script({}) == map_script());
}

}  // namespace
}  // namespace todolist::invariants

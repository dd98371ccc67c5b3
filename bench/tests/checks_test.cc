// The turns are fair, and each check that a benchmark claims can make it fail.
#include <gtest/gtest.h>

#include <set>

#include "bench/everyday/games.h"
#include "bench/race/race.h"

namespace todolist::bench {
namespace {

// Google Benchmark runs only once in a process, so this makes another, which dies of the complaint.
void expect_complaint(const std::function<void()>& enter_workloads, const std::string& words) {
  settings["repeats"] = "1";
  const auto run = [&]() noexcept { enter_workloads(), run_turns(); };
  EXPECT_DEATH(run(), words);
}

TEST(Turns, RotateAndNoticeAWrongAnswerInAnyRun) {
  std::string order;
  const auto enter_three = [&] {
    for (const char* name : {"a", "b", "c"}) {
      const auto play = [&order, name](recorder& turn) {
        turn.note((order += name) == "abcbcaab");
      };
      enter("work", name, play, *name == 'c' ? 2 : 3);
    }
  };
  expect_complaint(enter_three, "work: b and a answer differently");
}

template <class Order>
struct ordered_by {
  template <class Key>
  using set = std::set<Key, Order>;
  template <class Key, class Mapped>
  using map = void;
};

// Every sum over the backward set is right, and only its order is wrong.
TEST(Turns, NoticeAWrongOrderInALifeCycle) {
  random_bits random;
  const auto play = life_cycle<int>(100, random, uniform<int>, 1);
  const auto enter_both = [&] {
    enter("life", "up", [&](recorder& turn) { play(ordered_by<std::less<>>(), turn); });
    enter("life", "down", [&](recorder& turn) { play(ordered_by<std::greater<>>(), turn); });
  };
  expect_complaint(enter_both, "life: down and up answer differently");
}

enum class fault : std::uint8_t { wrong_answer, lost_key, more_comparisons };

struct tampered : contender<int> {
  tampered(const structure<int>::maker& make, fault kind) : sound(make()), flaw(kind) {}

  answer run(step which, std::span<const int> keys) override {
    comparisons_made += flaw == fault::more_comparisons ? 30 : 0;
    return sound->run(which, keys) + (flaw == fault::wrong_answer ? 1 : 0);
  }
  std::size_t size() const override { return sound->size(); }
  int height() const override { return sound->height(); }
  harness::lists_of<int> lists() const override {
    harness::lists_of<int> lists = sound->lists();
    if (flaw == fault::lost_key) lists.back().pop_back();
    return lists;
  }

  std::unique_ptr<contender<int>> sound;
  fault flaw;
};

void expect_complaint(std::size_t column, const structure<int>& entrant, const std::string& words) {
  lineup<int> entrants = race_entrants<int>({});
  entrants[column] = entrant;
  random_bits random;
  expect_complaint([&] { enter_race(entrants, {}, paper_keys(2000, 500, random), random); }, words);
}

TEST(Race, NoticesEachKindOfFaultInEachTodolist) {
  for (std::size_t column = 0; column < 5; ++column) {
    const auto with = [sound = race_entrants<int>({})[column]](fault flaw) {
      return structure<int>{"bad", [=] { return std::make_unique<tampered>(sound.make, flaw); },
                            [=] { return std::make_unique<tampered>(sound.make_counting, flaw); }};
    };
    expect_complaint(column, with(fault::wrong_answer), "answer differently");
    expect_complaint(column, with(fault::lost_key), "bad breaks Property");
    expect_complaint(column, with(fault::more_comparisons),
                     "bad breaks " + to_string(harness::property::comparisons));
  }
  expect_complaint(1, blocked<int>(), "hold different lists");
}

}  // namespace
}  // namespace todolist::bench

// One step of the map model, and its verdict.
#include "harness/map/map_player.h"

#include "invariants/checker.h"

namespace todolist::invariants {
namespace {

std::string text_of(const map_answer& answer) {
  std::string text;
  for (const int number : answer) text += number == absent ? " none" : " " + std::to_string(number);
  return text;
}

// The lists of a spare map that was left alone have been judged already.
bool touches_spare(map_verb verb) { return verb >= map_verb::merge && verb <= map_verb::move; }

}  // namespace

map_player::map_player(const map_variant& variant, std::uint8_t epsilon_choice)
    : name_(variant.name),
      played_{.epsilon_choice = epsilon_choice, .operations = {}},
      limits_(variant.structure, played_.epsilon()),
      subject_(variant.make(played_.epsilon())) {}

std::optional<std::string> map_player::step(const map_operation& operation) {
  played_.operations.push_back(operation);
  const std::string fault = judge(operation);
  if (fault.empty()) return std::nullopt;
  return name_ + ": " + fault + "\nAfter the last of these operations:\n" + to_string(played_);
}

std::string map_player::judge(const map_operation& operation) {
  map_answer answer;
  outcome_ = tests::with_fault_at(operation.fault, [&] { answer = subject_->apply(operation); });
  const map_contents contents = subject_->contents();
  if (outcome_.threw) {
    expected_.apply_until(operation, contents.main.size());
  } else if (const map_answer right = expected_.apply(operation); answer != right) {
    return "answered" + text_of(answer) + ", but std::map answers" + text_of(right);
  }
  if (contents != expected_.contents()) {
    return outcome_.threw ? "an exception changed the contents" : "the contents are not std::map's";
  }
  if (const char* fault = subject_->bookkeeping_fault()) return fault;
  std::string broken = judge_lists(subject_->main_lists(), expected_.main());
  if (touches_spare(operation.verb)) {
    broken += judge_lists(subject_->spare_lists(), expected_.spare());
  }
  return broken;
}

std::string map_player::judge_lists(const lists_of<int>& lists,
                                    const expected_maps::side& side) const {
  std::vector<int> keys;
  for (const auto& [key, value] : side.entries) keys.push_back(key);
  violations found = check_lists(limits_, lists, keys);
  if (found.empty() && limits_.structure() == kind::working) {
    found = check_recency(limits_, lists, side.history);
  }
  return to_string(found);
}

std::vector<map_variant> all_maps() {
  std::vector<map_variant> all;
  for (const auto& some : {packed_maps(), working_maps(), blocked_maps()}) {
    all.insert(all.end(), some.begin(), some.end());
  }
  return all;
}

std::optional<std::string> play(const map_script& script,
                                const std::vector<map_variant>& variants) {
  for (const map_variant& variant : variants) {
    map_player player(variant, script.epsilon_choice);
    for (const map_operation& operation : script.operations) {
      if (auto failure = player.step(operation)) return failure;
    }
  }
  return std::nullopt;
}

}  // namespace todolist::invariants

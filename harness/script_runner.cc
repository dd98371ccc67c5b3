#include "harness/script_runner.h"

#include <algorithm>
#include <functional>
#include <map>
#include <stdexcept>
#include <utility>

namespace todolist::harness {
namespace {

// The request whose search is the call's.
request search_of(const operation& asked) {
  const bool is_bound = asked.what == call::lower_bound || asked.what == call::rank;
  return {is_bound ? verb::lower_bound : verb::find, asked.key};
}

}  // namespace

script_runner::script_runner(subjects all, check_schedule schedule)
    : subjects_(std::move(all)), schedule_(schedule) {
  if (!subjects_.empty()) tested_.player = subjects_.back().get();
  player_ = dynamic_cast<performer*>(tested_.player);
  if (player_ == nullptr) throw std::invalid_argument("the last subject cannot play a script");

  // Only the rules of the linked layout say what lists each call leaves.
  const terms& promised = tested_.player->promised();
  if (promised.same_lists_as != "linked") return;
  const auto twin = std::ranges::find_if(subjects_, [&](const auto& one) {
    return one->promised().name == "linked" && one->promised().structure == promised.structure;
  });
  if (twin == subjects_.end()) throw std::invalid_argument(promised.name + " needs its twin");
  twin_.player = twin->get();
}

std::optional<failure> script_runner::play(const script& played) {
  start(played.epsilon_choice);
  for (const operation& asked : played.operations) {
    if (auto failed = step(asked)) return failed;
  }
  return check_structure();
}

void script_runner::start(std::uint8_t epsilon_choice) {
  played_ = {epsilon_choice};
  const request first = start_request();
  tested_ = {.player = tested_.player, .latest = tested_.player->answer(first), .height = 0};
  limits_ = bounds(first.structure, first.eps);
  expected_.emplace(tested_.player->promised(), player_->get_nature());
  failed_.reset();
  addresses_.clear();
  followed_side_ = 0;
  unchecked_steps_ = 1;
  spare_unchecked_ = true;
}

std::optional<failure> script_runner::step(const operation& asked) {
  played_.operations.push_back(asked);
  const std::size_t changes = expected_->changes();
  latest_ = {};
  make_call(asked);
  spare_unchecked_ |= traits_of(asked.what).does >= effect::merges;
  // A call on many elements counts as many steps.
  unchecked_steps_ += schedule_.only_after_changes ? expected_->changes() - changes : 1;
  const bool is_due = schedule_.is_due(unchecked_steps_, expected_->main().elements.size()) ||
                      latest_.fired || latest_.threw || spare_unchecked_;
  return is_due || failed_ ? check_structure() : std::nullopt;
}

void script_runner::make_call(const operation& scripted) {
  const operation asked = expected_->adapt(scripted);
  if (failed_ || !player_->allows(asked.what) || !expected_->allows(asked)) return;
  const expectation::side& main = expected_->main();
  const search_facts search = main.set.facts_of(search_of(asked), limits_);
  const bool was_present = main.elements.contains(asked.key);
  const auto place = asked.place_in(main.elements, std::identity());
  const std::size_t ticket = place == main.elements.end() ? 0 : place->second.ticket;

  std::map<std::optional<site>, int> callouts_met;
  bool interrupted = false;
  const auto at_callout = [&](site where) {
    for (const std::optional<site> counted : {std::optional(where), {}}) ++callouts_met[counted];
    bool has_looked = false;
    for (const operation& inner : asked.nested) {
      const cue& when = inner.when;
      if (when.where.value_or(where) != where || callouts_met[when.where] != when.skipped + 1)
        continue;
      interrupted = true;
      if (!failed_ && !std::exchange(has_looked, true)) {
        expected_->interrupt(look(),
                             where == site::predicate ? player_->shown_to_predicate() : nullptr);
      }
      make_nested_call(inner, where);
      if (when.then_throws && where < site::destructor) throw tests::injected_fault();
    }
  };
  expected_->begin(asked, player_->allows(call::swap));
  const std::size_t changes = expected_->changes();
  latest_ =
      player_->perform(asked, ticket, asked.nested.empty() ? tests::callout_action() : at_callout);
  if (failed_) return;

  const std::string fault = expected_->finish(latest_, [&] { return look(); });
  if (!fault.empty()) expect_none(fault.c_str());
  if (!interrupted) check_cost(asked, search, was_present);
  expect_none(tested_.check_step(limits_, main.elements.size(), expected_->changes() != changes));
  spare_unchecked_ |= interrupted;
}

// Both containers must be whole before it and after it.
void script_runner::make_nested_call(const operation& inner, site where) {
  if (inner.when.on_other) turn_around();
  spare_unchecked_ = true;
  check_containers();
  const std::size_t changes = expected_->changes();
  make_call(inner);
  check_containers();
  if (expected_->changes() != changes) sites_that_changed_.insert(where);
  if (inner.when.on_other) turn_around();
}

void script_runner::check_cost(const operation& asked, const search_facts& search,
                               bool was_present) {
  const searches cost = traits_of(asked.what).cost;
  const std::size_t made = latest_.comparisons;
  const bool finds_a_range = asked.what == call::erase_key && asked.label != 0;
  if (made == 0 || cost == searches::freely || finds_a_range) return;
  if (cost == searches::never) {
    return expect_none({{property::comparisons, no_list, {}, "it should have made none"}});
  }
  // A hint may be wrong, and an erase that finds its key tests whether a neighbour matches too.
  const kind structure = limits_.structure();
  std::size_t excused = 0;
  if (cost == searches::after_a_hint) excused = 3;
  if (asked.what == call::erase_key && was_present) excused = structure == kind::working ? 2 : 1;

  // Only a plain search that came to its end is held to the lists.
  const bool has_twin = !tested_.player->promised().no_more_comparisons_than.empty();
  if (excused > 0 || latest_.fired) tested_.lists_are_current = false;
  const std::size_t by_twin = has_twin && tested_.lists_are_current
                                  ? full_search(tested_.lists, structure, search_of(asked)).size()
                                  : made;
  expect_none(
      tested_.check_search(limits_, asked.key, search, made - std::min(made, excused), by_twin));
}

std::optional<failure> script_runner::check_structure() {
  unchecked_steps_ = 0;
  check_containers();
  if (!failed_) {
    const auto seen = player_->read_node();
    const auto& expected = expected_->node();
    if (seen && expected) expect_none(fault_in(*seen, *expected));
    if (seen && !expected) expect_none("the node handle should be empty");
    if (!seen && expected) expect_none("the node handle lost its element");
    expect_none(player_->bookkeeping_fault());
  }
  if (failed_) failed_->operations = played_;
  return failed_;
}

// The spare goes first, so that the seat is left with the lists of the main one.
void script_runner::check_containers() {
  if (!failed_ && std::exchange(spare_unchecked_, false)) {
    turn_around();
    check_shown_container(nullptr);
    turn_around();
    if (failed_) failed_->subject_name += ", as the spare,";
  }
  if (!failed_) check_shown_container(bring_up_twin());
}

void script_runner::check_shown_container(const seat* twin) {
  const expectation::side& expected = expected_->main();
  if (!failed_) failed_ = tested_.check_structure(limits_, expected.set, twin);
  if (failed_) return;

  const seen_elements seen = player_->read_elements();
  if (seen.size() != expected.elements.size()) return expect_none("the size is not std::map's");
  std::vector<std::size_t> tickets;
  for (const auto& [key, element] : expected.elements) {
    const seen_element& one = seen[tickets.size()];
    const char* fault = one.key == key ? fault_in(one, element) : "missing";
    if (fault != nullptr) return expect_none(fault, {std::to_string(key)});
    tickets.push_back(element.ticket);
  }
  expect_none(player_->iterator_fault(tickets));
  if (player_->allocator_tag().value_or(expected.allocator_tag) != expected.allocator_tag) {
    expect_none("the allocator is not the one that std::map would have");
  }
}

const char* script_runner::fault_in(const seen_element& seen,
                                    const expectation::element& expected) {
  if (seen.value != expected.value) return "the value is not std::map's";
  if (!player_->get_nature().keeps_addresses) return nullptr;
  if (addresses_.size() <= expected.identity) addresses_.resize(2 * expected.identity);
  const void*& address = addresses_[expected.identity];
  if (address == nullptr) address = seen.address;
  return address == seen.address ? nullptr : "the element has moved";
}

const seat* script_runner::bring_up_twin() {
  const expectation::side& main = expected_->main();
  if (twin_.player == nullptr || !main.route) return nullptr;
  if (std::exchange(followed_side_, main.identity) != main.identity) {
    twin_.player->answer(start_request());
    followed_steps_ = 0;
  }
  while (followed_steps_ < main.route->size())
    twin_.player->answer((*main.route)[followed_steps_++]);
  failed_ = twin_.check_structure(limits_, main.set);
  return &twin_;
}

expectation::sight script_runner::look() {
  expectation::sight seen;
  for (auto& one : seen) {
    one = {player_->read_elements(), player_->allocator_tag()};
    player_->turn_around();
  }
  return seen;
}

void script_runner::turn_around() {
  player_->turn_around();
  expected_->turn_around();
}

void script_runner::expect_none(violations broken) {
  if (!failed_ && !broken.empty()) failed_ = {tested_.player->promised().name, std::move(broken)};
}

void script_runner::expect_none(const char* fault, std::vector<std::string> keys) {
  if (fault != nullptr) expect_none({{property::answer, no_list, std::move(keys), fault}});
}

request script_runner::start_request() const {
  return request::start(tested_.player->promised().structure, played_.epsilon());
}

}  // namespace todolist::harness

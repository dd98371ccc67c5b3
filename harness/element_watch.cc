#include "harness/element_watch.h"

#include <string>

namespace todolist::harness {
namespace {

violations verdict(const char* fault) {
  if (fault == nullptr) return {};
  return {{property::answer, no_list, {}, fault}};
}

}  // namespace

violations element_watch::check_container(performer& player, const expectation::side& expected) {
  player.read_elements(seen_);
  if (seen_.size() != expected.elements.size()) return verdict("the size is not std::map's");
  tickets_.clear();
  for (const auto& [key, element] : expected.elements) {
    const seen_element& seen = seen_[tickets_.size()];
    const char* fault = seen.key == key ? fault_in(player, seen, element) : "missing";
    if (fault != nullptr) return {{property::answer, no_list, {std::to_string(key)}, fault}};
    tickets_.push_back(element.ticket);
  }
  return verdict(player.hold_iterators(tickets_));
}

violations element_watch::check_the_rest(const performer& player, const expectation& expected) {
  const auto node = player.read_node();
  if (node.has_value() != expected.node.has_value()) {
    return verdict(node ? "the node handle should be empty" : "the node handle lost its element");
  }
  const char* fault = node ? fault_in(player, *node, *expected.node) : nullptr;
  return verdict(fault != nullptr ? fault : player.bookkeeping_fault());
}

const char* element_watch::fault_in(const performer& player, const seen_element& seen,
                                    const expectation::element& expected) {
  if (seen.value != expected.value) return "the value is not std::map's";
  if (!player.keeps_addresses()) return nullptr;
  if (addresses_.size() <= expected.identity) addresses_.resize(2 * expected.identity);
  const void*& address = addresses_[expected.identity];
  if (address == nullptr) address = seen.address;
  return address == seen.address ? nullptr : "the element has moved";
}

}  // namespace todolist::harness

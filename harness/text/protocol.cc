// The request parser and the reply parser.
#include "harness/text/protocol.h"

#include <algorithm>
#include <cstddef>
#include <stdexcept>
#include <string>
#include <vector>

#include "harness/text/input_error.h"
#include "harness/text/numbers.h"
#include "harness/text/words.h"
#include "todolist/verify/bounds.h"

namespace todolist::harness {
namespace {

bool is_spelled(std::string_view word, std::string_view lower_case) {
  const auto lowered = [](char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; };
  return std::ranges::equal(word, lower_case, {}, lowered);
}

std::string_view take_required(std::string_view& rest, const char* what) {
  const std::string_view word = take_word(rest);
  if (word.empty()) throw input_error(std::string(what) + " is missing");
  return word;
}

void require_end(std::string_view rest) {
  rest = trimmed(rest);
  if (!rest.empty()) throw input_error("unexpected " + excerpt(rest) + " at the end of the line");
}

verb parse_verb(std::string_view word) {
  for (const verb action :
       {verb::insert, verb::find, verb::erase, verb::lower_bound, verb::lists, verb::start}) {
    if (is_spelled(word, to_string(action))) return action;
  }
  throw input_error("unknown verb " + excerpt(word) +
                    ": use new, insert, erase, find, lower_bound or lists, or # for a comment");
}

kind parse_kind(std::string_view word) {
  for (const kind structure : {kind::plain, kind::working}) {
    if (is_spelled(word, to_string(structure))) return structure;
  }
  throw input_error("unknown kind " + excerpt(word) + ": use plain or working");
}

double parse_epsilon(std::string_view word) {
  const double eps = parse_decimal(word);
  try {
    static_cast<void>(bounds(default_kind, eps));
  } catch (const std::invalid_argument& error) {
    throw input_error(error.what() + (", not " + excerpt(word)));
  }
  return eps;
}

trace_lists parse_lists(std::string_view rest) {
  trace_lists lists;
  do {
    rest = trimmed(rest);
    const std::size_t close = rest.find(']');
    if (!rest.starts_with('[') || close == std::string_view::npos) {
      throw input_error("expected a list in brackets, such as [] or [3 8], at " + excerpt(rest));
    }
    std::vector<trace_key>& list = lists.emplace_back();
    for (std::string_view keys = trimmed(rest.substr(1, close - 1)); !keys.empty();) {
      list.push_back(parse_integer(take_word(keys)));
    }
    rest = trimmed(rest.substr(close + 1));
  } while (!rest.empty());
  return lists;
}

void parse_result(std::string_view word, reply& answer) {
  if (answer.action == verb::lower_bound) {
    answer.yes = word != "none";
    if (answer.yes && !is_integer(word)) throw input_error("expected a key or none, then a count");
    if (answer.yes) answer.key = parse_integer(word);
  } else {
    answer.yes = word == "yes";
    if (!answer.yes && word != "no") throw input_error("expected yes or no, then a count");
  }
}

}  // namespace

std::optional<request> parse_request(std::string_view line) {
  std::string_view rest = line.substr(0, line.find('#'));
  const std::string_view first = take_word(rest);
  if (first.empty()) return std::nullopt;
  request asked{.action = parse_verb(first)};
  if (asked.action == verb::start) {
    asked.structure = parse_kind(take_required(rest, "the kind (plain or working)"));
    asked.eps = parse_epsilon(take_required(rest, "epsilon"));
  } else if (asked.action != verb::lists) {
    asked.key = parse_integer(take_required(rest, "the key"));
  }
  require_end(rest);
  return asked;
}

std::optional<request> parse_request(std::string_view line, const line_reader& source) {
  try {
    return parse_request(line);
  } catch (const input_error& error) {
    source.fail(error.what());
  }
}

trace read_trace(line_reader& lines, std::size_t most) {
  trace requests;
  while (const auto line = lines.next()) {
    if (const auto asked = parse_request(*line, lines)) requests.push_back(*asked);
    if (requests.size() > most) {
      lines.fail("the trace is longer than the limit of " + in_thousands(most) + " requests");
    }
  }
  return requests;
}

reply parse_reply(verb action, std::string_view line) {
  if (line.ends_with('\r')) line.remove_suffix(1);
  if (action == verb::lists) return {.action = action, .lists = parse_lists(line)};
  reply answer{.action = action};
  if (action == verb::start) {
    if (take_word(line) != "ok") throw input_error("expected ok");
  } else {
    parse_result(take_word(line), answer);
    const auto count = parse_integer(take_required(line, "the count of comparisons"));
    if (count < 0) throw input_error("the count of comparisons is negative");
    answer.comparisons = static_cast<std::size_t>(count);
  }
  require_end(line);
  return answer;
}

}  // namespace todolist::harness

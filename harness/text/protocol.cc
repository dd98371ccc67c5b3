#include "harness/text/protocol.h"

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <initializer_list>
#include <stdexcept>
#include <string>

#include "todolist/verify/any_keys.h"

namespace todolist::harness {
namespace {

constexpr const char* spaces = " \t\f\r";

// Returns whether anything is left.
bool skip_space(std::string_view& rest) {
  rest.remove_prefix(std::min(rest.find_first_not_of(spaces), rest.size()));
  return !rest.empty();
}

std::string_view take_word(std::string_view& rest, const char* what) {
  if (!skip_space(rest)) throw input_error(std::string(what) + " is missing");
  const std::string_view word = rest.substr(0, rest.find_first_of(spaces));
  rest.remove_prefix(word.size());
  return word;
}

void require_end(std::string_view rest) {
  if (skip_space(rest)) throw input_error("unexpected " + excerpt(rest) + " at the line's end");
}

template <class Name>
Name take_name(std::string_view& rest, const std::string& what, std::initializer_list<Name> names) {
  const std::string_view word = take_word(rest, ("the " + what).c_str());
  const auto lowered = [](char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; };
  std::string choices;
  for (const Name name : names) {
    if (std::ranges::equal(word, to_string(name), {}, lowered)) return name;
    choices += to_string(name) + ", ";
  }
  throw input_error("unknown " + what + " " + excerpt(word) + ": use " + choices +
                    "or # for a comment");
}

// libc++ 19 has no from_chars for double. Our programs never leave the "C" locale.
double parse_epsilon(const std::string& word) {
  char* stop = nullptr;
  const double eps = std::strtod(word.c_str(), &stop);
  if (*stop != '\0' || word.find_first_not_of("0123456789+-.eE") != std::string::npos) {
    throw input_error(excerpt(word) +
                      " is not a number: write it as in 0.25, with no decimal comma");
  }
  try {
    static_cast<void>(bounds(default_kind, eps));
  } catch (const std::invalid_argument& error) {
    throw input_error(error.what() + (", not " + excerpt(word)));
  }
  return eps;
}

std::optional<request> parse_words(std::string_view rest) {
  using enum verb;
  if (!skip_space(rest)) return std::nullopt;
  request asked{take_name(rest, "verb", {insert, find, erase, lower_bound, lists, start})};
  if (asked.action == start) {
    asked.structure = take_name(rest, "kind", {kind::plain, kind::working});
    asked.eps = parse_epsilon(std::string(take_word(rest, "epsilon")));
  } else if (asked.action != lists) {
    asked.key = parse_integer(take_word(rest, "the key"));
  }
  require_end(rest);
  return asked;
}

trace_lists parse_lists(std::string_view rest) {
  trace_lists lists;
  while (skip_space(rest) || lists.empty()) {
    const std::size_t close = rest.find(']');
    if (!rest.starts_with('[') || close == std::string_view::npos) {
      throw input_error("expected a list in brackets, such as [] or [3 8], at " + excerpt(rest));
    }
    auto& list = lists.emplace_back();
    for (std::string_view keys = rest.substr(1, close - 1); skip_space(keys);) {
      list.push_back(parse_integer(take_word(keys, "a key")));
    }
    rest.remove_prefix(close + 1);
  }
  return lists;
}

}  // namespace

std::int64_t parse_integer(std::string_view text) {
  const bool has_plus = text.starts_with('+') && !text.starts_with("+-");
  const char* const end = text.data() + text.size();
  std::int64_t value = 0;
  const auto [stop, error] = std::from_chars(text.data() + (has_plus ? 1 : 0), end, value);
  if (error == std::errc::invalid_argument || stop != end) {
    throw input_error(excerpt(text) + " is not an integer: write digits alone, as in 1500 or -7");
  }
  if (error != std::errc{}) throw input_error(excerpt(text) + " overflows a signed 64-bit integer");
  return value;
}

std::optional<request> parse_request(std::string_view line, const line_reader& source) {
  std::string words(line.substr(0, line.find('#')));
  for (const std::string_view pasted_space : {"\u00A0", "\u200B", "\uFEFF"}) {
    for (std::size_t at = 0; (at = words.find(pasted_space, at)) != std::string::npos;) {
      words.replace(at, pasted_space.size(), " ");
    }
  }
  if (std::ranges::any_of(words, [](unsigned char byte) { return byte > 0x7F; })) {
    source.fail(excerpt(words) + " has a character that is not ASCII. Retype it, or if the text " +
                "is not UTF-8, try: " + source.converted_by("iconv -f WINDOWS-1252 -t UTF-8"));
  }
  try {
    return parse_words(words);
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
  if (action == verb::lists) return {.action = action, .lists = parse_lists(line)};
  reply answer{.action = action};
  const std::string_view result = take_word(line, "the reply");
  if (action == verb::start) {
    if (result != "ok") throw input_error("expected ok");
    require_end(line);
    return answer;
  }
  if (action == verb::lower_bound) {
    answer.yes = result != "none";
    if (answer.yes && result.find_first_of("0123456789") == std::string_view::npos) {
      throw input_error("expected a key or none, then a count");
    }
    if (answer.yes) answer.key = parse_integer(result);
  } else {
    answer.yes = result == "yes";
    if (!answer.yes && result != "no") throw input_error("expected yes or no, then a count");
  }
  const auto count = parse_integer(take_word(line, "the count of comparisons"));
  if (count < 0) throw input_error("the count of comparisons is negative");
  answer.comparisons = static_cast<std::size_t>(count);
  require_end(line);
  return answer;
}

}  // namespace todolist::harness

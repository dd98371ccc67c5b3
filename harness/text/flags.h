// What the project's programs add to CLI11. It is a header alone, since CLI11 is slow to compile.
#pragma once

#include <CLI/CLI.hpp>
#include <cstdint>
#include <functional>
#include <limits>
#include <stdexcept>
#include <string>

#include "harness/text/input_error.h"
#include "harness/text/numbers.h"

namespace todolist::harness {

inline constexpr std::int64_t no_limit = std::numeric_limits<std::int64_t>::max();

// An option whose text goes to `parse`, which refuses it by throwing. CLI11's own conversions would
// read 010 as eight, -1 as a huge size, and 0,5 as something else again.
inline CLI::Option* add_parsed(CLI::App& command, const std::string& flag, const std::string& help,
                               const std::function<void(const std::string&)>& parse) {
  const auto parse_or_refuse = [=](const std::string& text) {
    try {
      parse(text);
    } catch (const input_error& error) {
      throw CLI::ValidationError(flag, error.what());
    } catch (const std::invalid_argument& error) {
      throw CLI::ValidationError(flag, error.what());
    }
  };
  return command.add_option_function<std::string>(flag, parse_or_refuse, help);
}

// An option for a whole number from `least` to `greatest`. `value` holds its default.
template <class Whole>
CLI::Option* add_whole(CLI::App& command, const std::string& flag, Whole& value, std::int64_t least,
                       std::int64_t greatest, const std::string& help) {
  const auto parse = [=, &value](const std::string& text) {
    const std::int64_t number = parse_integer(text);
    if (number < least || number > greatest) {
      throw input_error(text + " is not " +
                        (greatest == no_limit
                             ? in_thousands(least) + " or more"
                             : "from " + in_thousands(least) + " to " + in_thousands(greatest)));
    }
    value = static_cast<Whole>(number);
  };
  return add_parsed(command, flag, help, parse)->type_name("N")->default_str(std::to_string(value));
}

}  // namespace todolist::harness

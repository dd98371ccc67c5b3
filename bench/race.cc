// Starts the race on the paper's keys or on the user's.
#include "bench/race.h"

#include <cstddef>
#include <string>
#include <utility>
#include <variant>

namespace todolist::bench {

void run_race(const race_options& options) {
  random_bits random(options.run.seed);
  const auto start = [&]<class Key>(const std::string& about_keys, workload<Key> keys) {
    print(describe_machine() + "\n" + about_keys);
    race<Key>(race<Key>::usual_entrants(options.eps), std::move(keys), options, random).run();
  };
  if (!options.key_file) {
    const std::size_t n = options.run.size;
    start("Keys of type int, drawn from 0.." + with_commas(5 * n - 1) + " as in the paper.",
          paper_workload(n, usual_searches(n), random));
    return;
  }
  const invariants::key_file file =
      invariants::read_key_file(*options.key_file, options.key_format);
  const std::string type = file.keys.index() == 0 ? "64-bit integers" : "strings";
  const std::string source = *options.key_file == "-" ? "standard input" : *options.key_file;
  std::string about = "Keys from " + source + ", raced as " + type + ".";
  for (const std::string& note : file.notes) about += "\n" + note;
  std::visit([&](const auto& keys) { start(about, workload_of(keys, random)); }, file.keys);
}

}  // namespace todolist::bench

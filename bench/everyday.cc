// The benchmarks that are made of jobs.
#include <optional>
#include <string>
#include <vector>

#include "bench/benchmarks.h"
#include "bench/everyday/families.h"
#include "bench/everyday/runner.h"
#include "bench/everyday/tables.h"
#include "bench/harness/report.h"

namespace todolist::bench {
namespace {

void run_jobs(const everyday::jobs& all, const everyday_options& options,
              std::optional<double> mean_target) {
  const everyday::jobs chosen = everyday::choose(all, options.only);
  print(describe_machine() + "\n" + describe_repeats(options.run.repeats) +
        "\nA ratio is our speed as a multiple of theirs, or our bytes as a multiple of theirs.");
  if (options.run.size != everyday_options().run.size) {
    print("The targets are set for a size of " + with_commas(everyday_options().run.size) +
          ", so these verdicts do not count.");
  }
  everyday::measured_jobs results;
  for (const everyday::job& work : chosen) {
    results.push_back(measure(work, options.run.size, options.run.seed, options.run.repeats,
                              !options.without_std));
  }
  print(verdicts(results, options.only.empty() ? mean_target : std::nullopt));
  print(summary(results));
}

}  // namespace

void run_everyday(const everyday_options& options) {
  everyday::jobs all;
  for (const everyday::jobs& family :
       {everyday::number_jobs(), everyday::tuple_jobs(), everyday::string_jobs(),
        everyday::tiny_jobs(), everyday::bulk_jobs(), everyday::queue_jobs()}) {
    all.insert(all.end(), family.begin(), family.end());
  }
  run_jobs(all, options, 1.6);
}

void run_stable(const everyday_options& options) {
  run_jobs(everyday::stable_jobs(), options, std::nullopt);
}

}  // namespace todolist::bench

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
  everyday::print_preamble(options);
  print(summary(measure_and_judge(chosen, options, mean_target)));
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

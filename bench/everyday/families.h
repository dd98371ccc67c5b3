// The jobs, with a source file for each family, so that tuning one compiles little.
#pragma once

#include "bench/everyday/job.h"

namespace todolist::bench::everyday {

// For the blocked pair.
jobs number_jobs();
jobs tuple_jobs();
jobs string_jobs();
jobs tiny_jobs();
jobs bulk_jobs();
jobs queue_jobs();

// For the stable pair.
jobs stable_jobs();

}  // namespace todolist::bench::everyday

// What the small programs share. Their files are compiled once for each library.
#pragma once

#include "bench/core/chosen_containers.h"
#include "bench/core/draws.h"

namespace todolist::bench {

// Small numbers are the likeliest.
inline int skewed_below(std::size_t limit, random_bits& random) {
  return below(1 + random() % (1 + random() % limit), random);
}

// Of 3 to 20 letters, so that some are too long to be held in the string itself.
inline std::vector<std::string> random_names(std::size_t n, random_bits& random) {
  return list_of(n, [&] {
    std::string name(3 + below(9, random) + below(10, random), ' ');
    for (char& letter : name) letter = static_cast<char>('a' + below(26, random));
    return name;
  });
}

// Adds to an answer in which order matters.
inline void mix(answer& so_far, answer more) { so_far = so_far * 31 + more; }

// `program` makes its input, in proportion to the size. What it then times as "run" makes and
// destroys every container that it uses.
static inline void enter_program(const std::string& name, const std::string& about,
                                 void (*program)(std::size_t size, random_bits&, recorder&)) {
  enter(CHOSEN_CONTEST "-" + name + "/run", CHOSEN_NAME, [=](recorder& turn) {
    turn.about = about;
    keep_freed_memory();
    settle_heap();
    random_bits random(number("seed"));
    program(number("size"), random, turn);
  });
}

}  // namespace todolist::bench

// A user's program, which tools/packaging builds outside the checkout.
#include <todolist/blocked_map.h>
#include <todolist/packed_set.h>
#include <todolist/packed_working_set.h>

#include <cstdio>

int main() {
  const todolist::packed_set<int> primes{7, 2, 5, 3};
  todolist::packed_working_set<int> odd{1, 3, 5, 7, 9};
  todolist::blocked_map<int, int> squares;
  for (const int prime : primes) {
    if (odd.contains(prime)) squares[prime] = prime * prime;
  }
  for (const auto& [prime, square] : squares) std::printf("%d:%d;", prime, square);
}

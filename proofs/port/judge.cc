// `todolist conform --exact-counts`, with only the layout that it needs. The whole program has
// every engine, and takes several times as long to compile.
#include <exception>
#include <iostream>

#include "conformance/judge/conform.h"

int main(int argc, char** argv) {
  namespace conformance = todolist::conformance;
  if (argc != 2) {
    std::cerr << "Usage: judge PORT\n";
    return conformance::bad_input;
  }
  try {
    conformance::conform_options options;
    options.command = {argv[1]};
    options.exact_counts = true;
    options.timeout = 60;
    return conformance::conform(options);
  } catch (const std::exception& error) {
    std::cerr << "judge: " << error.what() << '\n';
    return conformance::bad_input;
  }
}

#include "harness/failure.h"

namespace todolist::harness {

std::string explanation_of(const failure& failed) {
  std::string text = "# " + failed.subject_name + " fails at the end of this " +
                     (failed.operations ? "script.\n" : "trace.\n");
  for (const violation& one : failed.broken) text += "# " + to_string(one) + '\n';
  if (failed.expected) text += "# expected " + to_string(*failed.expected) + '\n';
  if (failed.actual) text += "# actual   " + to_string(*failed.actual) + '\n';
  return text;
}

std::string to_string(const failure& failed) {
  return explanation_of(failed) +
         (failed.operations ? to_string(*failed.operations) : to_string(failed.requests));
}

}  // namespace todolist::harness

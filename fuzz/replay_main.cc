// Runs a fuzz target once on each file of a corpus, without libFuzzer.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <iterator>
#include <stdexcept>
#include <vector>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);

namespace {

void replay(const std::filesystem::path& corpus) {
  std::vector<std::filesystem::path> inputs(std::filesystem::directory_iterator(corpus), {});
  if (inputs.empty()) throw std::runtime_error(corpus.string() + " is empty");
  std::sort(inputs.begin(), inputs.end());
  for (const auto& input : inputs) {
    std::cerr << "Replaying " << input.string() << '\n';
    std::ifstream file(input, std::ios::binary);
    if (!file) throw std::runtime_error("cannot read " + input.string());
    const std::vector<std::uint8_t> bytes(std::istreambuf_iterator<char>(file), {});
    LLVMFuzzerTestOneInput(bytes.data(), bytes.size());
  }
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 2) {
    std::cerr << "Usage: " << argv[0] << " CORPUS_FOLDER\n";
    return 2;
  }
  try {
    replay(argv[1]);
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}

// Runs a fuzz target without libFuzzer: on each file of a corpus, or on an input in hexadecimal.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <iterator>
#include <stdexcept>
#include <string>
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

void replay_hex(const std::string& hex) {
  if (hex.size() % 2 != 0 || hex.find_first_not_of("0123456789abcdef") != std::string::npos) {
    throw std::runtime_error("give all the hexadecimal digits that the failure printed");
  }
  std::vector<std::uint8_t> bytes;
  for (std::size_t at = 0; at < hex.size(); at += 2) {
    bytes.push_back(static_cast<std::uint8_t>(std::stoi(hex.substr(at, 2), nullptr, 16)));
  }
  LLVMFuzzerTestOneInput(bytes.data(), bytes.size());
  std::cout << "That input passes.\n";
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 2 && argc != 3) {
    std::cerr << "Usage: " << argv[0] << " CORPUS_FOLDER [HEX]\n";
    return 2;
  }
  try {
    argc == 2 ? replay(argv[1]) : replay_hex(argv[2]);
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}

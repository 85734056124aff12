// A random set of byte sequences, with its automaton and its filters worked out naively from their
// definitions in lib/program/sequences/.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "arrays.h"

namespace find1st::testing {

class RandomSet {
 public:
  static constexpr uint32_t kMultiplier = 0x2545f491;

  // The words are pieces of the array, whose rows are `pitch` elements apart, perhaps with a byte
  // changed.
  RandomSet(Choices& choices, const Array& array, Index pitch) : folds_case(choices.flag()) {
    for (Index left = 1 + choices.below(9); left > 0; left--) {
      std::string& word = words.emplace_back();
      const Index start = choices.below(array.column.count());
      for (Index i = 0, length = 1 + choices.below(choices.flag() ? 5 : 24); i < length; i++)
        word += folded(
            read_as<uint8_t>(array.column.strip.at((start + i * pitch) % array.column.count())));
      if (choices.flag())
        word[static_cast<size_t>(choices.below(static_cast<Index>(word.size())))] =
            folded(choices.byte());
    }
    build_automaton();
    build_filter();
  }

  [[nodiscard]] char folded(uint8_t byte) const {
    return static_cast<char>(folds_case && byte >= 'A' && byte <= 'Z' ? byte + 32 : byte);
  }

  // Overwrites a few numbers of the automaton.
  void spoil(Choices& choices) {
    for (std::vector<int32_t>* list : {&nodes, &nodes, &nodes, &nodes, &slots, &inner}) {
      const Index value = choices.flag()   ? choices.below(40) - 2
                          : choices.flag() ? INT32_MAX
                                           : INT32_MIN;
      (*list)[static_cast<size_t>(choices.below(static_cast<Index>(list->size())))] =
          static_cast<int32_t>(value);
    }
    if (choices.below(4) == 3) std::fill(slots.begin(), slots.end(), 1);
  }

  bool folds_case;
  std::vector<std::string> words;
  std::vector<int32_t> nodes;
  std::vector<int32_t> slots = std::vector<int32_t>(32);
  std::vector<int32_t> inner;
  std::vector<uint8_t> filter = std::vector<uint8_t>(32 * kPrefixBytes + 64);
  std::array<size_t, 2> widths{};

 private:
  // The number of a word that the text begins with, or -1.
  [[nodiscard]] int32_t word_at_start_of(const std::string& text) const {
    for (size_t i = 0; i < words.size(); i++) {
      if (text.compare(0, words[i].size(), words[i]) == 0) return static_cast<int32_t>(i);
    }
    return -1;
  }

  void build_automaton() {
    std::map<std::string, int32_t> numbers{{"", 0}};
    nodes = {0, 0, 0, 0, -1, 0};
    for (const std::string& word : words) {
      const auto origin = static_cast<int32_t>(inner.size());
      for (size_t depth = 1; depth <= word.size(); depth++) {
        inner.push_back(word_at_start_of(word.substr(depth - 1)));
        const auto number = static_cast<int32_t>(numbers.size());
        if (!numbers.emplace(word.substr(0, depth), number).second) continue;
        const int32_t parent = numbers[word.substr(0, depth - 1)];
        const auto symbol = static_cast<uint8_t>(word[depth - 1]);
        nodes.insert(nodes.end(), {parent, symbol, static_cast<int32_t>(depth), 0,
                                   word_at_start_of(word.substr(0, depth)), origin});
        if (number == parent + 1) continue;
        uint32_t slot = (static_cast<uint32_t>(parent) * kMultiplier ^ symbol) * kMultiplier >> 27;
        while (slots[slot] != 0) slot = (slot + 1) % 32;
        slots[slot] = number;
      }
    }
    for (const auto& [text, number] : numbers) {
      size_t cut = 1;
      while (cut < text.size() && numbers.count(text.substr(cut)) == 0) cut++;
      if (cut < text.size())
        nodes[6 * static_cast<size_t>(number) + 3] = numbers.at(text.substr(cut));
    }
  }

  void build_filter() {
    for (const std::string& word : words) {
      size_t& width = widths[word.size() < 4 ? 1 : 0];
      width = std::min(width == 0 ? 8 : width, word.size());
    }
    for (size_t number = 0; number < words.size(); number++) {
      const std::string& word = words[number];
      for (size_t i = 0; i < size_t{kPrefixBytes}; i++) {
        for (size_t byte = 0; byte < 256; byte++) {
          if (i < word.size() && folded(static_cast<uint8_t>(byte)) != word[i]) continue;
          for (const size_t entry : {byte % 16, 16 + byte / 16})
            filter[32 * i + entry] |= static_cast<uint8_t>(1U << number % 8);
        }
      }
      uint64_t prefix = 0;
      for (size_t i = 0; i < widths[word.size() < 4 ? 1 : 0]; i++)
        prefix |= (uint64_t{static_cast<uint8_t>(word[i])} | (folds_case ? 0x20 : 0)) << 8 * i;
      const uint64_t bit = prefix * 0x9e3779b1001b8735 >> 55;
      filter[32 * kPrefixBytes + bit / 8] |= static_cast<uint8_t>(1U << bit % 8);
    }
  }
};

}  // namespace find1st::testing

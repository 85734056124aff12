// Shares a long scan between threads, since one core cannot fill the memory bus.
//
// The threads start and end within the call. With no pool, there is nothing to tear down when a
// Worker ends, and nothing that could outlive the buffer.
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <exception>
#include <thread>
#include <vector>

#include "core/compiler.h"
#include "core/strip.h"

namespace find1st {

struct Threading {
  int threads = 1;
  // The calling thread scans by itself for this long first. That is over ten times what it takes to
  // start and join another thread, so a match just afterwards loses little.
  std::chrono::microseconds single_threaded{2500};
  // In bytes: the first part, which is scanned without reading the clock, and each later block.
  // Larger blocks need less coordination, and read further past a match.
  Index head = Index{2} << 20;
  Index block = Index{256} << 10;
  // If not null, the number of blocks that other threads have scanned is added here.
  volatile double* shared_blocks = nullptr;

  // Whether `count` rows, which are `gap` bytes apart, all lie in the first part.
  [[nodiscard]] bool is_one_part(Index count, Index gap) const {
    return count * std::min<Index>(gap, 64) <= head;
  }
};

constexpr int kMaxThreads = 64;

// Threads claim blocks in order, so a final result stops them all within one block. Returns how
// many blocks the other threads scanned.
template <class Result, class Scan>
Index scan_together(Index count, Index start, Index block, int threads, const Scan& scan,
                    Result& total) {
  std::atomic<Index> next{start};
  std::atomic<Index> shared{0};
  std::vector<Result> results(static_cast<size_t>(threads), total);
  const auto work = [&](size_t worker) {
    for (Index from = next.fetch_add(block); from < count; from = next.fetch_add(block)) {
      const Result result = scan(from, std::min(block, count - from));
      results[worker].merge(result);
      if (worker > 0) shared++;
      // All earlier blocks are claimed, and their threads finish them.
      if (result.is_final()) next = count;
    }
  };

  std::vector<std::thread> helpers;
  try {
    for (size_t worker = 1; worker < results.size(); worker++) helpers.emplace_back(work, worker);
  } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): those that started do the work
  }
  work(0);
  for (std::thread& helper : helpers) helper.join();
  for (const Result& result : results) total.merge(result);
  return shared;
}

template <class Scan>
FIND_1ST_OUT_OF_LINE auto scan_long(Index count, Index head, Index block,
                                    const Threading& threading, const Scan scan) {
  auto total = scan(0, head);
  // An early match should not pay for a look at the clock.
  if (total.is_final()) return total;
  const auto deadline = std::chrono::steady_clock::now() + threading.single_threaded;
  for (Index from = head; from < count && !total.is_final(); from += block) {
    const bool much_is_left = count - from > from / 4;
    if (threading.threads > 1 && much_is_left && std::chrono::steady_clock::now() >= deadline) {
      const Index shared = scan_together(count, from, block, threading.threads, scan, total);
      volatile double* tally = threading.shared_blocks;
      if (tally != nullptr) *tally = *tally + static_cast<double>(shared);
      break;
    }
    total.merge(scan(from, std::min(block, count - from)));
  }
  return total;
}

// Scans `count` rows that are `gap` bytes apart, with threads if that takes long. `scan(from,
// length)` scans a part, and must not throw. Its result needs `merge`, which may be called in any
// order, and `is_final`, which says that later parts cannot change it.
template <class Scan>
auto scan_in_parts(Index count, Index gap, const Threading& threading, const Scan& scan) {
  // Elements that lie far apart cost a cache line each.
  const Index cost = std::min<Index>(gap, 64);
  if (threading.is_one_part(count, gap)) return scan(0, count);
  return scan_long(count, threading.head / cost, threading.block / cost, threading, scan);
}

}  // namespace find1st

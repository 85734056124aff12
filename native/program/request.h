// One call of the addon's `execute`: a program, the ranges to run it over, and room for the
// answers.
#pragma once

#include "program/range_search.h"
#include "program/ranges.h"
#include "scan/batch.h"

namespace find1st {

struct Request {
  Program program;
  Ranges ranges;
  Planes planes;  // room for each range's matches
  Stretches stretches;
  Threading threading;
};

inline Matches matches_of(const Request& request, Index range, Index found = 0) {
  Output out = request.planes.first.from(range);
  out.step = request.planes.step;
  return {out, request.planes.count, request.stretches, found};
}

inline bool wants_first_only(const Request& request) {
  return request.planes.count == 1 && request.stretches.length == 0;
}

}  // namespace find1st

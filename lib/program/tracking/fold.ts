// Takes each row of a tile through the three steps, with the state of its key:
//
// 1. If the row meets the condition, it begins a stretch or continues one. Otherwise the stretch is over.
// 2. If an episode is open, the row ends it if it meets `until`, and nothing more happens.
// 3. Otherwise the row is reported if its stretch is as long as `hold`, and the last match is as far back as
//    `spacing`. With `until`, that opens an episode.
//
// Most rows change nothing. The marks of 32 rows tell which of them might, so the loop skips from one such row
// to the next.
import type { Tracking } from '../../conditions/criterion';
import type { Memory } from './memory';
import type { Tile } from './tile';

export enum Flag {
  InStretch = 1,
  InEpisode = 2,
  HasMatched = 4,
}

/** What the fold asks of its tracker. `i` is a row of the tile. */
export interface Rows {
  /** Without marks, these two are asked about each row, and only when their answer is needed. */
  matchesAt(i: number): boolean;
  endsAt(i: number): boolean;
  /** Returns whether the search stops there. */
  report(i: number, isEnd: boolean): boolean;
}

/** Whether a row that meets neither condition can change its key's state. */
export function endsSomething({ hold, until }: Tracking): boolean {
  return hold !== undefined || until === 'clear';
}

/** Returns the row of the tile at which the search stops, or -1. */
export function fold(
  tile: Tile,
  tracking: Tracking,
  memory: Memory,
  areMarked: boolean,
  rows: Rows,
): number {
  const { hold, spacing } = memory;
  const { count } = tile;
  const ids = memory.keys && memory.ids;
  const allFlags = memory.flags.numbers;
  const matchWords = memory.matches.words;
  const endWords = memory.endings.words;
  const clears = tracking.until === 'clear';
  const opens = tracking.until === undefined ? 0 : Flag.InEpisode;
  const visitsAll = !areMarked || (ids !== undefined && endsSomething(tracking));

  for (let at = 0; at < count; at += 32) {
    const matches = matchWords[at >> 5];
    const endings = clears ? ~matches : endWords[at >> 5];
    for (let ahead = count - at < 32 ? ~(-1 << (count - at)) : -1; ahead !== 0; ) {
      const due =
        ahead &
        (visitsAll
          ? -1
          : ids
            ? matches | endings
            : eventsOf(allFlags[0] | 0, hold !== undefined, matches, endings));
      if (due === 0) break;
      const bit = due & -due;
      ahead &= -bit << 1;
      const i = at + 31 - Math.clz32(bit);
      const id = ids ? ids[i] : 0;
      if (id < 0) continue;
      let flags = allFlags[id] | 0;
      if (areMarked && (matches & bit) === 0 && (flags & (Flag.InStretch | Flag.InEpisode)) === 0)
        continue;
      if (hold?.lacksTimeAt(i) || spacing?.lacksTimeAt(i)) continue;

      const isMatch = areMarked ? (matches & bit) !== 0 : rows.matchesAt(i);
      if (!isMatch) flags &= ~Flag.InStretch;
      else if (hold !== undefined && (flags & Flag.InStretch) === 0) {
        flags |= Flag.InStretch;
        hold.restart(id, i);
      }

      let isReported = false;
      const isInEpisode = (flags & Flag.InEpisode) !== 0;
      if (isInEpisode) {
        if (areMarked ? (endings & bit) !== 0 : clears ? !isMatch : rows.endsAt(i)) {
          flags &= ~Flag.InEpisode;
          isReported = tracking.ends;
        }
      } else if (isMatch && (hold === undefined || hold.hasRunOut(id, i))) {
        isReported =
          spacing === undefined || (flags & Flag.HasMatched) === 0 || spacing.hasRunOut(id, i);
        if (isReported) {
          flags |= Flag.HasMatched | opens;
          spacing?.restart(id, i);
        }
      }
      allFlags[id] = flags;
      if (isReported && rows.report(i, isInEpisode)) return i;
    }
  }
  return -1;
}

/** With one key: the rows that could change this state. */
function eventsOf(flags: number, hasHold: boolean, matches: number, endings: number): number {
  const changes = !hasHold ? 0 : flags & Flag.InStretch ? ~matches : matches;
  return changes | (flags & Flag.InEpisode ? endings : matches);
}

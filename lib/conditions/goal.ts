import type { Key } from '../base/kinds';

/** What `argmin` and its family look for. */
export interface Goal {
  readonly greatest: boolean;
  readonly nanWins: boolean;
}

/** Whether `key` is a better extreme than `record`, the best of the earlier elements. */
export function beats(key: Key, record: Key | undefined, { greatest, nanWins }: Goal): boolean {
  if (Number.isNaN(key)) return nanWins && !Number.isNaN(record);
  return record === undefined || (greatest ? key > record : key < record);
}

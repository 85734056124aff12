import type { Key } from '../base/kinds';

/** What `argmin` and its family look for. */
export interface Goal {
  readonly greatest: boolean;
  readonly nanWins: boolean;
}

/** Whether `key` takes the record from an earlier element. */
export function beats(key: Key, record: Key | undefined, { greatest, nanWins }: Goal): boolean {
  if (Number.isNaN(key)) return nanWins && !Number.isNaN(record);
  return record === undefined || (greatest ? key > record : key < record);
}

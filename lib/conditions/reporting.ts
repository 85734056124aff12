// The options that say which of the rows that meet a condition are reported.
import { type Fields, isAmong, toPositiveInteger } from '../base/checks';

export interface Reporting {
  /** How many rows in a row must match, or 0 without the option `run`. */
  readonly run: number;
  /** How many rows after a reported match the next may be. */
  readonly spacing: number;
}

export const EVERY_MATCH: Reporting = { run: 0, spacing: 1 };

/** `known` lists the options that the function takes. Returns EVERY_MATCH itself if no option has an effect. */
export function toReporting(fields: Fields, known: readonly string[]): Reporting {
  const count = (name: string, given: unknown, usual: number) =>
    given === undefined || !isAmong(name, known)
      ? usual
      : toPositiveInteger(given, `options.${name}`);
  const run = count('run', fields.run, 0);
  const spacing = count('spacing', fields.spacing, 1);
  return run === 0 && spacing === 1 ? EVERY_MATCH : { run, spacing };
}

/** One of the options that are in effect, for an error. */
export function optionOf({ run }: Reporting): string {
  return run > 0 ? 'options.run' : 'options.spacing';
}

// The options that say which of the rows that meet a condition are reported, and how.
import { type Fields, isAmong, toFlag, toPositiveInteger } from '../base/checks';
import { valueError } from '../base/errors';

export interface Reporting {
  /** How many rows in a row must match, or 0 without the option `run`. */
  readonly run: number;
  /** How many rows after a reported match the next may be. */
  readonly spacing: number;
  /** Whether a match may begin inside the last one that was reported. */
  readonly overlap: boolean;
  /** Whether each match comes with its part and its length. */
  readonly details: boolean;
}

export const EVERY_MATCH: Reporting = { run: 0, spacing: 1, overlap: true, details: false };

/** `known` lists the options that the function takes. Returns EVERY_MATCH itself if no option has an effect. */
export function toReporting(fields: Fields, known: readonly string[]): Reporting {
  const read = <T>(
    name: string,
    given: unknown,
    usual: T,
    check: (value: unknown, name: string) => T,
  ) => (given === undefined || !isAmong(name, known) ? usual : check(given, `options.${name}`));
  const run = read('run', fields.run, 0, toPositiveInteger);
  const spacing = read('spacing', fields.spacing, 1, toPositiveInteger);
  const overlap = read('overlap', fields.overlap, true, toFlag);
  const details = read('details', fields.details, false, toFlag);
  if (run === 0 && spacing === 1 && overlap && !details) return EVERY_MATCH;
  if (details) refuseBeside('options.details', fields, ['axis', 'run']);
  if (!overlap) refuseBeside('options.overlap: false', fields, ['axis', 'run', 'reverse']);
  return { run, spacing, overlap, details };
}

function refuseBeside(option: string, fields: Fields, others: readonly string[]): void {
  const other = others.find((name) => fields[name] !== undefined && fields[name] !== false);
  if (other !== undefined)
    throw valueError(`${option} cannot go with options.${other}: leave one of them out`);
}

/** Whether some of the rows that meet the condition may go unreported. */
export function filtersMatches({ run, spacing, overlap }: Reporting): boolean {
  return run > 0 || spacing > 1 || !overlap;
}

export function needsLengths({ overlap, details }: Reporting): boolean {
  return details || !overlap;
}

/** The option that needs an array of one dimension and takes no axis, if there is one. */
export function optionForOneLine({ overlap, details }: Reporting): string | undefined {
  return details ? 'options.details' : overlap ? undefined : 'options.overlap: false';
}

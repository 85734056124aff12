// The options that say which of the rows that meet a condition are reported, and how.
import { type Fields, isAmong, toFlag, toPositiveInteger } from '../base/checks';
import { valueError } from '../base/errors';
import type { Tracking } from './criterion';
import { toTracking, trackingOptionIn } from './tracking';

export interface Reporting {
  /** How many rows in a row must match, or 0 without the option `run`. */
  readonly run: number;
  /** How many rows after a reported match the next may be. */
  readonly spacing: number;
  /** Whether a match may begin inside the last one that was reported. */
  readonly overlap: boolean;
  /** Whether each match comes with its part and its length. */
  readonly details: boolean;
  /** With these, `run` is 0 and `spacing` is 1. */
  readonly tracking: Tracking | undefined;
  /** The option that needs an array of one dimension and takes no axis, if there is one. */
  readonly optionForOneLine: string | undefined;
}

export const EVERY_MATCH: Reporting = {
  run: 0,
  spacing: 1,
  overlap: true,
  details: false,
  tracking: undefined,
  optionForOneLine: undefined,
};

/** `known` lists the options that the function takes. Returns EVERY_MATCH itself if no option has an effect. */
export function toReporting(fields: Fields, known: readonly string[]): Reporting {
  const ifKnown = (name: string, given: unknown) =>
    given !== undefined && isAmong(name, known) ? given : undefined;
  const given = {
    by: ifKnown('by', fields.by),
    hold: ifKnown('hold', fields.hold),
    spacing: ifKnown('spacing', fields.spacing),
    until: ifKnown('until', fields.until),
    ends: ifKnown('ends', fields.ends),
  };
  const trackingOption = trackingOptionIn(given);
  const givenRun = ifKnown('run', fields.run);
  const run =
    givenRun === undefined || trackingOption ? 0 : toPositiveInteger(givenRun, 'options.run');
  const spacing =
    trackingOption || given.spacing === undefined
      ? 1
      : toPositiveInteger(given.spacing, 'options.spacing');
  const givenOverlap = ifKnown('overlap', fields.overlap);
  const overlap = givenOverlap === undefined || toFlag(givenOverlap, 'options.overlap');
  const details = toFlag(ifKnown('details', fields.details), 'options.details');
  if (run === 0 && spacing === 1 && overlap && !details && !trackingOption) return EVERY_MATCH;

  if (trackingOption) refuseBeside(trackingOption, fields, ['axis', 'run', 'reverse', 'sorted']);
  if (trackingOption && !overlap)
    throw valueError(
      `${trackingOption} cannot go with options.overlap: false: leave one of them out`,
    );
  if (details) refuseBeside('options.details', fields, ['axis', 'run']);
  if (!overlap) refuseBeside('options.overlap: false', fields, ['axis', 'run', 'reverse']);
  const optionForOneLine =
    trackingOption ??
    (details ? 'options.details' : overlap ? undefined : 'options.overlap: false');
  return {
    run,
    spacing,
    overlap,
    details,
    tracking: trackingOption ? toTracking(given) : undefined,
    optionForOneLine,
  };
}

function refuseBeside(option: string, fields: Fields, others: readonly string[]): void {
  const other = others.find((name) => fields[name] !== undefined && fields[name] !== false);
  if (other !== undefined)
    throw valueError(`${option} cannot go with options.${other}: leave one of them out`);
}

/** Whether some of the rows that meet the condition may go unreported. */
export function filtersMatches({ run, spacing, overlap, tracking }: Reporting): boolean {
  return run > 0 || spacing > 1 || !overlap || tracking !== undefined;
}

export function needsLengths({ overlap, details }: Reporting): boolean {
  return details || !overlap;
}

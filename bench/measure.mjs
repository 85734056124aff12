// Times contenders against each other.
import { isDeepStrictEqual } from 'node:util';
import { setFlagsFromString } from 'node:v8';

setFlagsFromString('--allow-natives-syntax');

const SHORT_CALL_NANOSECONDS = 5000;
const WARM_UP_MILLISECONDS = 100;

let compiled = 0;

/**
 * A function compiled from source of its own, which V8 then optimises for this use alone, as it
 * would a loop written in place. `scope` holds the variables that the source may name.
 */
export function inline(source, scope) {
  const body = `// ${compiled++}\nreturn ${source};`;
  return new Function(...Object.keys(scope), body)(...Object.values(scope));
}

const prepare = inline('(f) => %PrepareFunctionForOptimization(f)', {});
const optimise = inline('(f) => %OptimizeFunctionOnNextCall(f)', {});
const isOptimised = inline('(f) => %ActiveTierIsTurbofan(f)', {});
const formsOf = new WeakMap();

/**
 * `inline`, for the code that a user would write instead of a call: `() => ...`. How fast V8 runs a
 * loop depends on where its arrays and bounds live, so `race` takes the fastest of three forms: as
 * written, with the scope as arguments, and with the arrays' lengths as arguments too.
 */
export function peer(source, scope) {
  const lengths = {};
  const hoisted = source.replace(/(?<![.\w])(\w+)\.length\b/g, (text, name) => {
    if (!(name in scope)) return text;
    lengths[`${name}Length`] = scope[name].length;
    return `${name}Length`;
  });
  const taking = (text, given) => {
    const used = Object.entries(given).filter(([name]) => new RegExp(`\\b${name}\\b`).test(text));
    const args = Object.fromEntries(used);
    return { work: inline(text.replace('()', `(${Object.keys(args)})`), {}), args };
  };
  const contender = inline(source, scope);
  formsOf.set(contender, [
    { work: contender, args: {} },
    taking(source, scope),
    ...(hoisted === source ? [] : [taking(hoisted, { ...scope, ...lengths })]),
  ]);
  return contender;
}

/** A function that runs long and seldom may never reach V8's best compiler by itself. */
function ensureOptimised(name, work, args) {
  for (let attempt = 0; !isOptimised(work); attempt++) {
    if (attempt === 9) throw new Error(`V8 will not optimise ${name}`);
    prepare(work);
    for (let i = 0; i < 3; i++) work(...args);
    optimise(work);
    work(...args);
  }
}

/** A function that times one round, in nanoseconds per call. */
function timerOf(name, { work, args }, isPeer, milliseconds) {
  const time = inline(
    `(calls) => {
      const start = performance.now();
      for (let i = 0; i < calls; i++) sink.last = work(${Object.keys(args)});
      return ((performance.now() - start) * 1e6) / calls;
    }`,
    { ...args, work, sink: { last: 0 } },
  );
  let calls = 1;
  // Finding the number of calls that fills a round also warms the contender up.
  for (let pass = 0; pass < 3; pass++) {
    while (time(calls) * calls < milliseconds * 1e6) calls *= 2;
  }
  // A short call is mostly JavaScript, in many functions, which V8 compiles one after another.
  const isShort = !isPeer && (milliseconds * 1e6) / calls < SHORT_CALL_NANOSECONDS;
  for (const end = performance.now() + WARM_UP_MILLISECONDS; isShort && performance.now() < end; )
    time(calls);
  return () => {
    if (isPeer) {
      ensureOptimised(name, work, Object.values(args));
      // V8's middle compiler would put a slower copy of the peer into the timer.
      ensureOptimised(`the timer of ${name}`, time, [1]);
    }
    return time(calls);
  };
}

function fastestTimerOf(name, contender, milliseconds) {
  const forms = formsOf.get(contender);
  if (!forms) return timerOf(name, { work: contender, args: {} }, false, milliseconds);
  const heats = forms.map((form) => {
    const round = timerOf(name, form, true, milliseconds);
    return { round, time: Math.min(round(), round(), round()) };
  });
  return heats.sort((a, b) => a.time - b.time)[0].round;
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * Nanoseconds per call of each contender: the median of several rounds, in which they take turns.
 * First checks that they give the same answer, except for those named in `yardsticks`.
 */
export function race(contenders, { rounds = 9, milliseconds = 4, yardsticks = [] } = {}) {
  const entries = Object.entries(contenders);
  const expected = entries[0][1]();
  const timers = entries.map(([name, contender]) => {
    if (!yardsticks.includes(name) && !isDeepStrictEqual(contender(), expected)) {
      throw new Error(`${name} disagrees with ${entries[0][0]}`);
    }
    return { name, round: fastestTimerOf(name, contender, milliseconds), times: [] };
  });
  for (let round = 0; round < rounds; round++) {
    for (const timer of timers) timer.times.push(timer.round());
  }
  // A shared machine changes its speed between rounds, so compare within each round.
  const base = timers[0].times;
  const steady = (times) => median(base) * median(times.map((time, round) => time / base[round]));
  return Object.fromEntries(timers.map(({ name, times }) => [name, steady(times)]));
}

// Picks the back end, once, at load.

import { mustBe, valueError } from '../base/errors';
import type { Backend } from '../types/results';
import { BundledError, openBinary } from './binary';
import { type Addon, Frame, protocol, Slot } from './protocol';

interface Binary {
  /** The number of each back end that this CPU can run, by name, with the fastest first. */
  readonly backends: Readonly<Record<string, number>>;
  readonly protocol: Readonly<Record<string, number>>;
  open(frame: Float64Array): Addon;
}

interface Opened {
  readonly backends: Binary['backends'];
  readonly addon: Addon;
  readonly frame: Float64Array;
}

declare const WebAssembly: {
  Memory: new (pages: {
    initial: number;
    maximum: number;
    shared: true;
  }) => { buffer: SharedArrayBuffer };
};

/** The addon keeps the frame's address, so the frame must be in memory that cannot be detached. */
function sharedMemory(bytes: number): SharedArrayBuffer {
  if (typeof SharedArrayBuffer === 'function') return new SharedArrayBuffer(bytes);
  // Electron's renderers hide the SharedArrayBuffer constructor, but WebAssembly can still make
  // such a buffer.
  const pages = Math.ceil(bytes / 2 ** 16);
  return new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true }).buffer;
}

function open(): Opened {
  const binary = openBinary() as Binary;
  const codes = protocol();
  const theirs = Object.entries(binary.protocol ?? {});
  if (theirs.length !== codes.size || theirs.some(([name, code]) => codes.get(name) !== code)) {
    throw new Error('the binary that was found belongs to another package or version');
  }
  const frame = new Float64Array(sharedMemory(Frame.Length * 8), 0, Frame.Length);
  return { backends: binary.backends, addon: binary.open(frame), frame };
}

function adviceFor(error: Error & { code?: string; resource?: string }): string {
  if (error instanceof BundledError) return "Mark 'find-1st' as external in the bundler";
  if (error.code === 'ERR_DLOPEN_DISABLED') {
    return process.permission ? 'Start Node with --allow-addons' : 'Start Node without --no-addons';
  }
  if (error.code === 'ERR_ACCESS_DENIED')
    return `Start Node with --allow-fs-read=${error.resource}`;
  return 'Reinstall it, or install a C++ compiler and Python and run `npm rebuild find-1st`';
}

function explain(error: Error): string {
  const cause = String(error.message).replace(/\s+/g, ' ').trim();
  return `find-1st could not load its native code: ${cause}. ${adviceFor(error)}`;
}

function choose(wanted: string | undefined): [Backend, Opened?] {
  if (wanted === 'js') return ['js'];
  let opened: Opened;
  try {
    opened = open();
  } catch (error) {
    const problem = explain(error as Error);
    if (wanted) throw valueError(`${mustBe('FIND_1ST_BACKEND', "'js'", wanted)}. ${problem}.`);
    process.emitWarning(
      `${problem}. Until then it runs as the slower 'js' back end; FIND_1ST_BACKEND=js accepts that and ends this warning.`,
      { code: 'FIND_1ST_NO_BINARY' },
    );
    return ['js'];
  }
  const names = Object.keys(opened.backends);
  const name = wanted || names[0];
  if (!names.includes(name)) {
    throw valueError(
      mustBe('FIND_1ST_BACKEND', `one of ${names.join(', ')} or js on this CPU`, name),
    );
  }
  opened.frame[Slot.Backend] = opened.backends[name];
  return [name as Backend, opened];
}

const [name, opened] = choose(process.env.FIND_1ST_BACKEND);

export const backendName = name;
export const addon = opened?.addon;
export const frame = opened?.frame as Float64Array;

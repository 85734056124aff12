// The CPU quota of Linux's control groups, in versions 1 and 2.

type Read = (path: string) => string | undefined;

const MOUNT = '/sys/fs/cgroup';

/** In CPUs: the least of the process's own group and of each above it, or Infinity. */
export function cpuQuota(read: Read): number {
  const memberships = read('/proc/self/cgroup') ?? '';
  let least = Infinity;
  for (const group of lineageOf(/^0::(.*)$/m.exec(memberships)?.[1])) {
    const [quota, period] = read(`${MOUNT}${group}/cpu.max`)?.split(' ') ?? [];
    least = Math.min(least, shareOf(quota, period));
  }
  for (const group of lineageOf(/^\d+:(?:[^:]*,)?cpu(?:,[^:]*)?:(.*)$/m.exec(memberships)?.[1])) {
    const [quota, period] = ['quota', 'period'].map((name) =>
      read(`${MOUNT}/cpu${group}/cpu.cfs_${name}_us`),
    );
    least = Math.min(least, shareOf(quota, period));
  }
  return least;
}

/** From the root down. In a container only the root may exist, as the container's own group. */
function lineageOf(path = ''): string[] {
  const lineage = [''];
  for (const name of path.split('/')) if (name !== '') lineage.push(`${lineage.at(-1)}/${name}`);
  return lineage;
}

function shareOf(quota: string | undefined, period: string | undefined): number {
  const share = Number(quota) / Number(period);
  return share > 0 ? share : Infinity;
}

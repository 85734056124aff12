// The CPU quota of Linux's control groups, in versions 1 and 2.

type Read = (path: string) => string | undefined;

const VERSIONS = [
  { member: /^0::(.*)$/m, mounted: /^cgroup2 /, files: ['cpu.max'] },
  {
    member: /^\d+:(?:[^:]*,)?cpu(?:,[^:]*)?:(.*)$/m,
    mounted: /^cgroup \S+ (?:\S*,)?cpu(?:,|$)/,
    files: ['cpu.cfs_quota_us', 'cpu.cfs_period_us'],
  },
];

/**
 * The number of CPUs that the process may use: the least quota of its group and that group's
 * ancestors, or Infinity.
 */
export function cpuQuota(read: Read): number {
  const memberships = read('/proc/self/cgroup') ?? '';
  let least = Infinity;
  for (const line of (read('/proc/self/mountinfo') ?? '').split('\n')) {
    const [place, system = ''] = line.split(' - ');
    const version = VERSIONS.find(({ mounted }) => mounted.test(system));
    const group = version?.member.exec(memberships)?.[1];
    if (version === undefined || group === undefined) continue;
    const [root, mountPoint] = place.split(' ').slice(3).map(unescaped);
    for (const folder of foldersDownTo(group, root, mountPoint)) {
      const [quota, period] = version.files.flatMap((file) =>
        read(`${folder}/${file}`)?.split(' '),
      );
      const share = Number(quota) / Number(period);
      if (share > 0) least = Math.min(least, share);
    }
  }
  return least;
}

/** mountinfo writes a space as \040. */
function unescaped(path: string): string {
  return path.replace(/\\([0-7]{3})/g, (_, code) => String.fromCharCode(Number.parseInt(code, 8)));
}

/**
 * The folders of a group and its visible ancestors. A mount shows only the groups below its `root`,
 * which in a container is the container's group.
 */
function foldersDownTo(group: string, root: string, mountPoint: string): string[] {
  const [names, hidden] = [group, root].map((path) => path.split('/').filter(Boolean));
  if (hidden.some((name, i) => name !== names[i])) return [];
  const folders = [mountPoint];
  for (const name of names.slice(hidden.length)) folders.push(`${folders.at(-1)}/${name}`);
  return folders;
}

import type { CycleInput, Grant } from '../../shared/scheduling/cycle-file.ts';

interface Scheduled {
  makespanNs: number;
  grants: Grant[];
}

const inTimeOrder = (grants: Grant[] = []) => grants.toSorted((a, b) => a.startNs - b.startNs);

/** Every way in which a schedule breaks the five rules of a valid one. It shares no code with the schedulers. */
export function brokenRules(cycle: CycleInput, { makespanNs, grants }: Scheduled): string[] {
  const guardNs = cycle.guardNs ?? 0;
  const slackNs = makespanNs * 1e-11;
  const broken: string[] = [];
  const require = (holds: boolean, rule: string) => holds || broken.push(rule);

  require(makespanNs === grants.reduce((end, grant) => Math.max(end, grant.endNs), 0), 'makespan is the last end');
  for (const [wavelength, own] of Map.groupBy(grants, (grant) => grant.wavelength)) {
    require(wavelength >= 0 && wavelength < cycle.wavelengths, `1: wavelength ${wavelength} exists`);
    require(own[0].startNs >= (cycle.availableNs?.[wavelength] ?? 0), `1: wavelength ${wavelength} is free`);
    const listedApart = own.every((grant, at) => at === 0 || grant.startNs >= own[at - 1].endNs);
    require(listedApart, `2: grants on wavelength ${wavelength} follow each other`);
  }

  const grantsByOnu = Map.groupBy(grants, (grant) => grant.onu);
  require(grantsByOnu.size === cycle.requests.filter(({ ns }) => ns > 0).length, '4: only requests are granted');
  for (const { onu, ns, eligible, tunedTo, tuningNs = cycle.tuningNs ?? 0 } of cycle.requests) {
    const own = inTimeOrder(grantsByOnu.get(onu));
    own.forEach((grant, at) => {
      const before = at === 0 ? { wavelength: tunedTo ?? grant.wavelength, endNs: 0 } : own[at - 1];
      const silenceNs = grant.startNs - before.endNs;
      require(eligible?.includes(grant.wavelength) ?? true, `1: ${onu} is eligible`);
      require(silenceNs >= -slackNs, `3: ${onu} has one transmitter`);
      require(grant.endNs - grant.startNs > guardNs, `4: each grant of ${onu} carries data`);
      require(before.wavelength === grant.wavelength || silenceNs >= tuningNs - slackNs, `5: ${onu} can tune`);
    });
    const carriedNs = own.reduce((sum, grant) => sum + (grant.endNs - grant.startNs - guardNs), 0);
    require(Math.abs(carriedNs - ns) <= slackNs, `4: ${onu} gets its request`);
  }
  return broken;
}

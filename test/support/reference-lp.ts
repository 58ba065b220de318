import type { GLPK, LP } from 'glpk.js/node';
import type { CycleInput } from '../../shared/scheduling/cycle-file.ts';
import { range } from './random-cycles.ts';

/** The paper's LP (7)-(10), written out for glpk.js. Its optimum is in nanoseconds. */
export function referenceLp(glpk: GLPK, { wavelengths, guardNs = 0, requests }: CycleInput): LP {
  const jobs = requests.filter(({ ns }) => ns > 0).map((job) => ({ eligible: range(wavelengths), ...job }));
  const share = (onu: string, wavelength: number) => ({ name: `s_${onu}_${wavelength}`, coef: 1 });
  const loadRows = range(wavelengths).map((wavelength) => ({
    name: `load_${wavelength}`,
    vars: [
      ...jobs.filter(({ eligible }) => eligible.includes(wavelength)).map(({ onu }) => share(onu, wavelength)),
      { name: 'C', coef: -1 },
    ],
    bnds: { type: glpk.GLP_UP, lb: 0, ub: 0 },
  }));
  const requestRows = jobs.map(({ onu, ns, eligible }) => ({
    name: `request_${onu}`,
    vars: eligible.map((wavelength) => share(onu, wavelength)),
    bnds: { type: glpk.GLP_LO, lb: ns + guardNs, ub: 0 },
  }));
  return {
    name: 'cycle',
    objective: { direction: glpk.GLP_MIN, name: 'makespan', vars: [{ name: 'C', coef: 1 }] },
    subjectTo: [...loadRows, ...requestRows],
    options: { msglev: glpk.GLP_MSG_OFF },
  };
}

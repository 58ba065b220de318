import { InputError } from '../../shared/errors.ts';
import { BUILT_IN_PROFILES } from '../../shared/hardware/built-in.ts';
import { parseStudy } from '../../shared/study/parse.ts';
import { findProfile, resolveStudy } from '../../shared/study/resolve.ts';
import type { TraceData } from '../../shared/traces/trace.ts';

export const TRACE_ID = '0123456789abcdef';
export const LIGHT_TRAFFIC = { model: 'poisson', mbps: 1 };

/** The scenario of a study file that has these fields, and otherwise the fewest that it needs. */
export function resolved(fields: object, trace?: TraceData) {
  const study = parseStudy({ format: 1, profile: 'epon-1g', onus: [{ traffic: LIGHT_TRAFFIC }], ...fields });
  return resolveStudy(study, findProfile(study, BUILT_IN_PROFILES), new Map(trace ? [[TRACE_ID, trace]] : []));
}

/** The message of the `InputError` that `action` must throw. */
export function refusal(action: () => unknown) {
  try {
    action();
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
  throw new Error('It was not refused.');
}

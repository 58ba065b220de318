import type { Study } from '../../shared/study/study.ts';

type PartName = 'dba' | 'overrides' | 'report';

/** Changes fields of one part of a study. A part with nothing left in it goes, so that a study undone is as it was. */
export function patchPart<Name extends PartName>(study: Study, name: Name, patch: NonNullable<Study[Name]>): void {
  const part = { ...study[name], ...patch };
  study[name] = Object.values(part).some((value) => value !== undefined) ? part : undefined;
}

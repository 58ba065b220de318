import type { RunRecord } from '../../../db/runs.ts';
import type { Store } from '../../../db/store.ts';
import type { RunListing, RunScope } from '../../../shared/api/records.ts';
import { studyName } from '../studies/listing.ts';
import { fingerprintOf } from './fingerprint.ts';
import type { RunQueue } from './run-queue.ts';

interface StudyToday {
  name: string;
  fingerprints: Record<RunScope, string>;
}

/** The runs as the user sees them: the record of each, how far it has come, and whether its inputs have changed. */
export function listingsOf(records: RunRecord[], store: Store, queue: RunQueue): RunListing[] {
  const profiles = store.profiles.items();
  const studies = new Map<string, StudyToday>();
  for (const id of new Set(records.map(({ studyId }) => studyId))) {
    const study = store.studies.find(id)?.study;
    if (!study) continue;
    const fingerprints = {
      compare: fingerprintOf(study, 'compare', profiles),
      plan: fingerprintOf(study, 'plan', profiles),
    };
    studies.set(id, { name: studyName(study), fingerprints });
  }
  return records.flatMap(({ fingerprint, ...record }) => {
    const today = studies.get(record.studyId);
    if (!today) return [];
    return {
      ...record,
      ...queue.unrecordedEnding(record.id),
      studyName: today.name,
      progress: queue.live(record.id)?.progress ?? null,
      stale: fingerprint !== today.fingerprints[record.scope],
    };
  });
}

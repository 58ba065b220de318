import { LIMITS } from '../../limits.ts';
import type { ScenarioClass } from '../../study/scenario.ts';
import type { Burst } from '../network/burst.ts';
import type { FrameQueue } from '../network/frame-queue.ts';
import type { LineModel } from '../network/line-model.ts';
import type { TokenBucket } from '../network/token-bucket.ts';
import type { Demand, GrantUse } from './demand.ts';

const LEVELS = ['fixed', 'assured', 'non-assured', 'best-effort'] as const;
type Level = (typeof LEVELS)[number];

const EXTRA_LEVEL_OF_TCONT: Record<number, Level | undefined> = {
  3: 'non-assured',
  4: 'best-effort',
  5: 'non-assured',
};

/** One part of an allocation's request in the frame being mapped. */
export class Claim {
  /** Lower ranks are served first: by level, and within a level by class. */
  readonly rank: number;
  readonly level: Level;
  readonly isGuaranteed: boolean;
  wantedBytes = 0;
  grantedBytes = 0;

  constructor(level: Level, classIndex: number) {
    this.rank = LEVELS.indexOf(level) * (LIMITS.classes + 1) + classIndex;
    this.level = level;
    this.isGuaranteed = level === 'fixed' || level === 'assured';
  }
}

export interface AllocationSettings {
  queue: FrameQueue;
  rates: Pick<ScenarioClass, 'tcont' | 'fixedMbps' | 'assuredMbps' | 'maxMbps'>;
  demand: Demand;
  intervalFrames: number;
  firstTurn: number;
  createBucket: (mbps: number) => TokenBucket;
}

/** One T-CONT: a class's queue at an ONU, and what the OLT owes it and allows it. */
export class Allocation {
  readonly claims: Claim[];
  isDue = false;
  private nextTurn: number;
  private readonly intervalFrames: number;
  private readonly queue: FrameQueue;
  private readonly demand: Demand;
  private readonly line: LineModel;
  private readonly fixed: { claim: Claim; bucket: TokenBucket } | null;
  /** Its bucket fills at the fixed and the assured rate together. */
  private readonly assured: { claim: Claim; bucket: TokenBucket } | null;
  private readonly extra: { claim: Claim; bucket: TokenBucket | null } | null;
  private unsentRoomBytes = 0;
  private readonly use: GrantUse = { seenNs: 0, roomBytes: 0, usedBytes: 0, queuedBytes: 0 };

  constructor({ queue, rates, demand, intervalFrames, firstTurn, createBucket }: AllocationSettings, line: LineModel) {
    const { fixedMbps, assuredMbps, maxMbps } = rates;
    const extraLevel = EXTRA_LEVEL_OF_TCONT[rates.tcont];
    const claim = (level: Level): Claim => new Claim(level, queue.classIndex);
    this.fixed = fixedMbps > 0 ? { claim: claim('fixed'), bucket: createBucket(fixedMbps) } : null;
    this.assured = assuredMbps > 0 ? { claim: claim('assured'), bucket: createBucket(fixedMbps + assuredMbps) } : null;
    this.extra = extraLevel
      ? { claim: claim(extraLevel), bucket: maxMbps === null ? null : createBucket(maxMbps) }
      : null;
    this.claims = [this.fixed, this.assured, this.extra].flatMap((part) => (part ? [part.claim] : []));
    this.queue = queue;
    this.demand = demand;
    this.line = line;
    this.intervalFrames = intervalFrames;
    this.nextTurn = firstTurn;
  }

  /** Turns count the frames that are mapped. Returns whether this one is the allocation's. */
  takeTurn(turn: number): boolean {
    this.isDue = turn === this.nextTurn;
    if (this.isDue) this.nextTurn += this.intervalFrames;
    return this.isDue;
  }

  /** Sets what each claim wants. */
  claim(decidedNs: number): void {
    if (!this.isDue) {
      for (const claim of this.claims) claim.wantedBytes = 0;
      return;
    }
    const { fixed, assured, extra } = this;
    const demandBytes = this.demand.bytesAt(decidedNs);
    let claimedBytes = 0;
    if (fixed) claimedBytes = fixed.claim.wantedBytes = fixed.bucket.fill(decidedNs);
    if (assured) {
      assured.claim.wantedBytes = Math.max(0, Math.min(demandBytes, assured.bucket.fill(decidedNs)) - claimedBytes);
      claimedBytes += assured.claim.wantedBytes;
    }
    if (extra) {
      const allowedBytes = extra.bucket ? Math.min(demandBytes, extra.bucket.fill(decidedNs)) : demandBytes;
      extra.claim.wantedBytes = Math.max(0, allowedBytes - claimedBytes);
    }
  }

  dataBytes(): number {
    let bytes = 0;
    for (let index = 0; index < this.claims.length; index++) bytes += this.claims[index].grantedBytes;
    return bytes;
  }

  /** Before its first burst in a frame. */
  beginGrant(): void {
    const dataBytes = this.dataBytes();
    this.demand.noteGrant(dataBytes);
    this.use.roomBytes = this.unsentRoomBytes = this.line.allocationBytes(dataBytes) - this.line.reportBytes;
    this.use.usedBytes = 0;
  }

  /** Fills as much of its grant as lies in this much of the burst. Returns the bytes of the burst that it took. */
  send(burst: Burst, burstRoomBytes: number): number {
    const { line } = this;
    const roomBytes = Math.min(this.unsentRoomBytes, burstRoomBytes);
    const { payloadBytes, framedBytes } = burst;
    burst.openRoom(roomBytes, line.nsPerCodedByte);
    if (roomBytes === 0) return 0;
    this.queue.send(burst);
    burst.clockNs = burst.roomEndNs;
    this.use.usedBytes += burst.framedBytes - framedBytes;
    this.charge(burst.payloadBytes - payloadBytes);
    this.unsentRoomBytes -= roomBytes;
    if (this.unsentRoomBytes > 0) this.unsentRoomBytes += line.fragmentHeaderBytes;
    return roomBytes;
  }

  report(burst: Burst): void {
    const { queue, use, fixed } = this;
    use.seenNs = burst.endNs;
    use.queuedBytes = queue.report(burst);
    this.demand.noteUse(use);
    // A fixed grant that found too little to carry is not made up for later.
    if (fixed && use.roomBytes - use.usedBytes >= this.line.minFragmentBytes) fixed.bucket.forfeit();
  }

  private charge(payloadBytes: number): void {
    const roundingBytes = this.line.grantUnitBytes + this.line.fragmentHeaderBytes;
    this.fixed?.bucket.chargeUpToDebt(payloadBytes, roundingBytes);
    this.assured?.bucket.chargeUpToDebt(payloadBytes, roundingBytes);
    this.extra?.bucket?.charge(payloadBytes);
  }
}

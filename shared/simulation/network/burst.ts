/** One burst, timed at the OLT. A run refills the same object, so an observer must copy what it keeps. */
export class Burst {
  onu = 0;
  wavelength = 0;
  /** When the OLT granted it. */
  decidedNs = 0;
  /** The start of its guard. */
  startNs = 0;
  endNs = 0;
  /** Frames, their overhead and the reports, without FEC. */
  grantBytes = 0;
  reportBytes = 0;
  /** Whether it follows another piece of the same grant. */
  isExtraPiece = false;
  /** The bytes of Ethernet frames that it carries. */
  payloadBytes = 0;
  /** The same with the overhead of each frame or fragment. */
  framedBytes = 0;

  // While it is being filled. These are the ONU's times, and live here because V8 allocates to pass a fraction in a call.
  /** When its next byte leaves. */
  clockNs = 0;
  roomBytes = 0;
  roomEndNs = 0;
  /** When the queue that is sending must give way to a higher one. */
  yieldNs = Infinity;

  openRoom(roomBytes: number, nsPerCodedByte: number): void {
    this.roomBytes = roomBytes;
    this.roomEndNs = this.clockNs + roomBytes * nsPerCodedByte;
  }
}

export type BurstObserver = (burst: Readonly<Burst>) => void;

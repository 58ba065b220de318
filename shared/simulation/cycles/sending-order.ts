import type { Schedule } from '../../scheduling/cycle.ts';

/** The grants of a schedule as one queue for each wavelength, and how each request is split among them. */
export class SendingOrder {
  /** Wavelength w sends the grants from `grants[firstSlot[w]]` to just before `grants[firstSlot[w + 1]]`. */
  readonly grants: Int32Array;
  readonly firstSlot: Int32Array;
  /** By request. */
  readonly pieceCount: Int32Array;
  mostPieces = 0;
  /** The grants of all split requests. */
  readonly pieces: Int32Array;
  allPieceCount = 0;
  private readonly nextSlot: Int32Array;

  constructor(maxRequests: number, wavelengthCount: number) {
    this.grants = new Int32Array(maxRequests + wavelengthCount ** 2);
    this.firstSlot = new Int32Array(wavelengthCount + 1);
    this.pieceCount = new Int32Array(maxRequests);
    this.pieces = new Int32Array(this.grants.length);
    this.nextSlot = new Int32Array(wavelengthCount);
  }

  read({ grantCount, request, wavelength }: Schedule): void {
    const { grants, firstSlot, nextSlot, pieceCount } = this;
    firstSlot.fill(0);
    for (let grant = 0; grant < grantCount; grant++) pieceCount[request[grant]] = 0;
    this.mostPieces = 0;
    for (let grant = 0; grant < grantCount; grant++) {
      firstSlot[wavelength[grant] + 1]++;
      this.mostPieces = Math.max(this.mostPieces, ++pieceCount[request[grant]]);
    }
    for (let index = 0; index < nextSlot.length; index++) {
      nextSlot[index] = firstSlot[index];
      firstSlot[index + 1] += firstSlot[index];
    }
    this.allPieceCount = 0;
    for (let grant = 0; grant < grantCount; grant++) {
      grants[nextSlot[wavelength[grant]]++] = grant;
      if (pieceCount[request[grant]] > 1) this.pieces[this.allPieceCount++] = grant;
    }
  }
}

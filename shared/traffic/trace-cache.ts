import type { TraceData } from '../traces/trace.ts';

/** Keeps what is derived from a trace for as long as the trace lives, and starts afresh when it holds too much. */
export class TraceCache<Value> {
  private readonly byTrace = new WeakMap<TraceData, { values: Map<string, Value>; size: number }>();
  private readonly capacity: number;
  private readonly sizeOf: (value: Value) => number;

  constructor(capacity: number, sizeOf: (value: Value) => number = () => 1) {
    this.capacity = capacity;
    this.sizeOf = sizeOf;
  }

  get(trace: TraceData, key: unknown, derive: () => Value): Value {
    const keyText = JSON.stringify(key);
    let kept = this.byTrace.get(trace);
    const known = kept?.values.get(keyText);
    if (known !== undefined) return known;

    const value = derive();
    if (!kept || kept.size + this.sizeOf(value) > this.capacity) {
      kept = { values: new Map(), size: 0 };
      this.byTrace.set(trace, kept);
    }
    kept.values.set(keyText, value);
    kept.size += this.sizeOf(value);
    return value;
  }
}

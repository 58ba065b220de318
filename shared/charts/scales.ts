/** An axis's extent, and where on it a value lies. */
export interface Scale {
  type: 'value' | 'log';
  min: number;
  max: number;
  /** From 0 at `min` to 1 at `max`. */
  position(value: number): number;
}

function niceCeiling(value: number): number {
  const decade = 10 ** Math.floor(Math.log10(value / 5));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade * 6 >= value) ?? 10);
  return Number((Math.ceil(value / step) * step).toPrecision(6));
}

const largest = (values: number[]): number => values.reduce((most, value) => Math.max(most, value), 0);

export function linearScale(values: number[]): Scale {
  const max = niceCeiling(largest(values) * 1.04 || 1);
  return { type: 'value', min: 0, max, position: (value) => value / max };
}

/** Whole decades around the positive values, and `decadesBelow` more. */
export function logScale(values: number[], decadesBelow = 0): Scale {
  const logs = values.filter((value) => value > 0).map(Math.log10);
  const low = Math.floor(logs.reduce((least, log) => Math.min(least, log), logs[0] ?? 0)) - decadesBelow;
  const high = Math.floor(logs.reduce((most, log) => Math.max(most, log), low)) + 1;
  const [min, max] = [Number(`1e${low}`), Number(`1e${high}`)];
  return { type: 'log', min, max, position: (value) => (Math.log10(Math.max(value, min)) - low) / (high - low) };
}

/** Logarithmic only where a linear axis would press the small values flat. */
export function fittingScale(values: number[]): Scale {
  const positive = values.filter((value) => value > 0);
  const most = largest(positive);
  return positive.some((value) => value * 12 < most) ? logScale(values) : linearScale(values);
}

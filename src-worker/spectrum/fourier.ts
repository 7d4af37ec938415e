interface Complex {
  real: Float64Array;
  imaginary: Float64Array;
}

const zeros = (size: number): Complex => ({
  real: new Float64Array(size),
  imaginary: new Float64Array(size),
});

function unitCircle(count: number, angleAt: (index: number) => number): Complex {
  const points = zeros(count);
  for (let i = 0; i < count; i++) {
    points.real[i] = Math.cos(angleAt(i));
    points.imaginary[i] = Math.sin(angleAt(i));
  }
  return points;
}

/** The radix-2 transform, in place. */
function transform({ real, imaginary }: Complex, twiddles: Complex): void {
  const size = real.length;
  for (let i = 1, reversed = 0; i < size; i++) {
    let bit = size >> 1;
    for (; reversed & bit; bit >>= 1) reversed ^= bit;
    reversed ^= bit;
    if (i >= reversed) continue;
    const re = real[i];
    const im = imaginary[i];
    real[i] = real[reversed];
    imaginary[i] = imaginary[reversed];
    real[reversed] = re;
    imaginary[reversed] = im;
  }
  const { real: cosines, imaginary: sines } = twiddles;
  for (let half = 1; half < size; half *= 2) {
    const stride = size / (2 * half);
    for (let start = 0; start < size; start += 2 * half) {
      for (let i = start, turn = 0; i < start + half; i++, turn += stride) {
        const re = real[i + half] * cosines[turn] - imaginary[i + half] * sines[turn];
        const im = real[i + half] * sines[turn] + imaginary[i + half] * cosines[turn];
        real[i + half] = real[i] - re;
        imaginary[i + half] = imaginary[i] - im;
        real[i] += re;
        imaginary[i] += im;
      }
    }
  }
}

interface Plan {
  length: number;
  twiddles: Complex;
  chirp: Complex;
  /** The transform of the chirp's conjugate. */
  filter: Complex;
}

/** Studies mostly repeat one length. */
let lastPlan: Plan | undefined;

function planFor(length: number): Plan {
  if (lastPlan?.length === length) return lastPlan;
  // Only the lower half of the frequencies is wanted, so 1½ lengths keep the convolution unwrapped.
  const size = 2 ** Math.ceil(Math.log2(1.5 * length + 1));
  const twiddles =
    lastPlan?.filter.real.length === size
      ? lastPlan.twiddles
      : unitCircle(size / 2, (i) => (-2 * Math.PI * i) / size);
  const chirp = unitCircle(length, (t) => (-Math.PI * ((t * t) % (2 * length))) / length);
  const filter = zeros(size);
  for (let lag = 1 - length; lag <= length / 2; lag++) {
    filter.real[(lag + size) % size] = chirp.real[Math.abs(lag)];
    filter.imaginary[(lag + size) % size] = -chirp.imaginary[Math.abs(lag)];
  }
  transform(filter, twiddles);
  return (lastPlan = { length, twiddles, chirp, filter });
}

/** |Σ x[t]·exp(−2πikt/T)|² for k from 0 to T/2, for any length T (Bluestein's convolution). */
export function squaredTransform(samples: Float64Array): Float64Array {
  const { twiddles, chirp, filter } = planFor(samples.length);
  const size = filter.real.length;
  const signal = zeros(size);
  const { real, imaginary } = signal;
  for (let t = 0; t < samples.length; t++) {
    real[t] = samples[t] * chirp.real[t];
    imaginary[t] = samples[t] * chirp.imaginary[t];
  }
  transform(signal, twiddles);
  for (let i = 0; i < size; i++) {
    // Conjugated, so that a second forward transform inverts the first.
    const re = real[i] * filter.real[i] - imaginary[i] * filter.imaginary[i];
    imaginary[i] = -(real[i] * filter.imaginary[i] + imaginary[i] * filter.real[i]);
    real[i] = re;
  }
  transform(signal, twiddles);
  return real
    .slice(0, Math.floor(samples.length / 2) + 1)
    .map((re, k) => (re * re + imaginary[k] * imaginary[k]) / (size * size));
}

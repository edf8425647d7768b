type NumberArray = Uint8Array | Int16Array | Int32Array | Uint32Array | Float32Array | Float64Array;

export function growArray<Numbers extends NumberArray>(numbers: Numbers, length: number): Numbers {
  const larger = new (numbers.constructor as new (length: number) => Numbers)(length);
  larger.set(numbers);
  return larger;
}

/** Returns the array if it is long enough, or else a copy with spare length, so that growing seldom copies. */
export function ensureCapacity<Numbers extends NumberArray>(numbers: Numbers, length: number): Numbers {
  return numbers.length >= length ? numbers : growArray(numbers, Math.ceil(length * 1.125) + 256);
}

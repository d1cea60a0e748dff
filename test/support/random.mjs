/** For tests that need more inputs than fast-check makes in the time. SEED=n gives others. */
export function seededRandom(seed = Number(process.env.SEED ?? 1)) {
  let state = Math.imul(seed, 0x9e3779b9) || 1;
  const below = (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * bound);
  };
  return { below, pick: (list) => list[below(list.length)] };
}

/**
 * Sorts suffixes in linear time by induced sorting (SA-IS: Nong, Zhang and Chan). A suffix is small if it sorts before
 * the one that follows it, else large; a valley is a small suffix that follows a large one.
 */

export function item(array: usize, index: i32): i32 {
  return load<i32>(array + (index << 2));
}

export function setItem(array: usize, index: i32, value: i32): void {
  store<i32>(array + (index << 2), value);
}

/**
 * Writes the suffixes of `text` in order to `sorted`. The text holds `count` symbols below `alphabet`, of which the last
 * is the only 0; it is overwritten. `space` needs 32 bytes for each symbol and 16 for each of the alphabet.
 */
export function sortSuffixes(text: usize, count: i32, alphabet: i32, sorted: usize, space: usize): void {
  const valleys = space;
  const shortText = valleys + 2 * count + 4;
  const buckets = shortText + 2 * count + 4;
  const valleyCount = classify(text, count, valleys);
  induce(text, count, alphabet, valleys, valleyCount, sorted, buckets);
  const names = nameValleys(text, count, valleys, valleyCount, sorted, shortText, buckets);
  if (names < valleyCount) sortSuffixes(shortText, valleyCount, names, sorted, buckets);
  else for (let i = 0; i < valleyCount; i++) setItem(sorted, item(shortText, i), i);
  for (let i = 0; i < valleyCount; i++) setItem(shortText, i, item(valleys, item(sorted, i)));
  induce(text, count, alphabet, shortText, valleyCount, sorted, buckets);
}

/** Doubles each symbol and adds 1 where its suffix is small. Lists the valleys in text order and returns their count. */
function classify(text: usize, count: i32, valleys: usize): i32 {
  let following = 0;
  for (let i = count - 1; i >= 0; i--) {
    const doubled = item(text, i) << 1;
    following = doubled | i32(doubled < following || i == count - 1);
    setItem(text, i, following);
  }
  let valleyCount = 0;
  for (let i = 1; i < count; i++) {
    setItem(valleys, valleyCount, i);
    valleyCount += isValley(text, i);
  }
  return valleyCount;
}

function isValley(text: usize, suffix: i32): i32 {
  return item(text, suffix) & ~item(text, suffix - 1) & 1;
}

/** Derives the order of all suffixes from that of the valleys. */
function induce(
  text: usize,
  count: i32,
  alphabet: i32,
  valleys: usize,
  valleyCount: i32,
  sorted: usize,
  buckets: usize,
): void {
  const ends = buckets + 8 * alphabet;
  findBuckets(text, count, 2 * alphabet, buckets);
  memory.copy(ends, buckets, 8 * alphabet);
  memory.fill(sorted, 0, 4 * count);
  for (let i = valleyCount - 1; i >= 0; i--) placeSmall(text, item(valleys, i), sorted, ends);
  for (let i = 0; i < count; i++) {
    const suffix = item(sorted, i) - 1;
    if (suffix >= 0 && (item(text, suffix) & 1) == 0) placeLarge(text, suffix, sorted, buckets);
  }
  for (let i = count - 1; i >= 0; i--) {
    const suffix = item(sorted, i) - 1;
    if (suffix >= 0 && (item(text, suffix) & 1) != 0) placeSmall(text, suffix, sorted, buckets);
  }
}

/** Large suffixes fill their bucket from its start, and small ones from its end. */
function findBuckets(text: usize, count: i32, bucketCount: i32, buckets: usize): void {
  memory.fill(buckets, 0, 4 * bucketCount);
  for (let i = 0; i < count; i++) setItem(buckets, item(text, i), item(buckets, item(text, i)) + 1);
  for (let bucket = 0, start = 0; bucket < bucketCount; bucket++) {
    const end = start + item(buckets, bucket);
    setItem(buckets, bucket, bucket & 1 ? end : start);
    start = end;
  }
}

function placeLarge(text: usize, suffix: i32, sorted: usize, buckets: usize): void {
  const bucket = item(text, suffix);
  const slot = item(buckets, bucket);
  setItem(buckets, bucket, slot + 1);
  setItem(sorted, slot, suffix);
}

function placeSmall(text: usize, suffix: i32, sorted: usize, buckets: usize): void {
  const bucket = item(text, suffix);
  const slot = item(buckets, bucket) - 1;
  setItem(buckets, bucket, slot);
  setItem(sorted, slot, suffix);
}

/** Writes a text with one symbol for each stretch from a valley to the next, and returns the size of its alphabet. */
function nameValleys(
  text: usize,
  count: i32,
  valleys: usize,
  valleyCount: i32,
  sorted: usize,
  shortText: usize,
  names: usize,
): i32 {
  let found = 0;
  for (let i = 0; i < count; i++) {
    const suffix = item(sorted, i);
    setItem(sorted, found, suffix);
    found += isValley(text, max(suffix, 1)) & i32(suffix > 0);
  }
  let name = 0;
  for (let i = 0; i < valleyCount; i++) {
    if (i > 0 && !sameStretch(text, item(sorted, i - 1), item(sorted, i))) name++;
    setItem(names, item(sorted, i) >> 1, name);
  }
  for (let i = 0; i < valleyCount; i++) setItem(shortText, i, item(names, item(valleys, i) >> 1));
  return name + 1;
}

function sameStretch(text: usize, a: i32, b: i32): bool {
  for (let i = 0; item(text, a + i) == item(text, b + i); i++) {
    if (i > 0 && isValley(text, a + i)) return true;
  }
  return false;
}

/**
 * An index of the runs of free words in a kilipili heap. The device finds them by walking every chunk, which would
 * make long traces slow.
 */
export class FreeRuns {
  total = 0;
  /** A run's length, at its first word and behind its last. 0 everywhere else. */
  readonly #startingAt: Uint16Array;
  readonly #endingAt: Uint16Array;
  readonly #countByLength: Uint16Array;
  /** A bit for each word at which a run starts. */
  readonly #starts: Int32Array;
  /** No run is longer. */
  #bound = 0;

  constructor(private readonly words: number) {
    this.#starts = new Int32Array((words >> 5) + 1);
    [this.#startingAt, this.#endingAt, this.#countByLength] = [0, 1, 2].map(() => new Uint16Array(words + 1));
    this.#add(0, words);
  }

  get longest(): number {
    while (this.#bound > 0 && this.#countByLength[this.#bound] === 0) this.#bound--;
    return this.#bound;
  }

  /** Of the run that starts at `at`, or 0. */
  lengthAt(at: number): number {
    return this.#startingAt[at];
  }

  /** The start of the first run from `at` on, or the heap's end. */
  nextStart(at: number): number {
    let index = at >> 5, bits = this.#starts[index] & (-1 << at);
    while (bits === 0) {
      if (++index === this.#starts.length) return this.words;
      bits = this.#starts[index];
    }
    return 32 * index + 31 - Math.clz32(bits & -bits);
  }

  /** Takes the first words of the run that starts at `at`. */
  take(at: number, words: number): void {
    this.#add(at + words, this.#remove(at) - words);
  }

  give(at: number, words: number): void {
    const start = at - this.#endingAt[at];
    this.#add(start, this.#remove(start) + words + this.#remove(at + words));
  }

  #add(at: number, length: number): void {
    if (length === 0) return;
    this.#startingAt[at] = this.#endingAt[at + length] = length;
    this.#starts[at >> 5] |= 1 << at;
    this.#countByLength[length]++;
    this.total += length;
    this.#bound = Math.max(this.#bound, length);
  }

  #remove(at: number): number {
    const length = this.#startingAt[at];
    if (length === 0) return 0;
    this.#startingAt[at] = this.#endingAt[at + length] = 0;
    this.#starts[at >> 5] &= ~(1 << at);
    this.#countByLength[length]--;
    this.total -= length;
    return length;
  }
}

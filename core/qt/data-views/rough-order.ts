// Puts texts nearly in the collator's order, without asking it. The collator is slow, and a sort that starts from this
// order asks it about once for each text. Where this order is wrong, that sort only takes longer.

const MAX_KEY_LENGTH = 200;
/** A digit after a letter takes three bytes, and so does a character beyond ASCII. */
const MAX_BYTES_PER_CHARACTER = 3;
const FEWEST_TO_SPLIT = 24;
const [ZERO, NINE, UPPER_A, UPPER_Z, TO_LOWER] = [48, 57, 65, 90, 32];

/** All keys, one after another. Each ends in a 0, and has no other. */
interface Keys {
  bytes: Uint8Array;
  starts: Uint32Array;
}

/** A key has no case and no accents, and each number in it starts with its length. Returns where it ends. */
function writeKey(text: string, bytes: Uint8Array, start: number): number {
  let [end, lengthAt] = [start, -1];
  for (let index = 0; index < text.length && index < MAX_KEY_LENGTH; index++) {
    let code = text.charCodeAt(index);
    if (code > 127) code = text.charAt(index).normalize("NFD").toLowerCase().charCodeAt(0);
    if (code < ZERO || code > NINE) {
      lengthAt = -1;
    } else if (lengthAt < 0) {
      bytes[end++] = ZERO;
      lengthAt = end;
      bytes[end++] = 1;
    }
    // A zero at the start of a number counts for nothing.
    if (lengthAt >= 0 && code === ZERO && bytes[lengthAt] === 1) continue;
    if (lengthAt >= 0) (bytes[lengthAt] as number)++;
    if (code > 127) {
      bytes[end++] = 128 | (code >> 14);
      bytes[end++] = 128 | (code >> 7);
    }
    bytes[end++] = code > 127 ? 128 | code : code >= UPPER_A && code <= UPPER_Z ? code + TO_LOWER : code || 1;
  }
  bytes[end] = 0;
  return end + 1;
}

function keysOf(values: readonly unknown[]): Keys {
  const starts = new Uint32Array(values.length);
  let bytes = new Uint8Array(values.length * 16 + MAX_KEY_LENGTH * MAX_BYTES_PER_CHARACTER + 1);
  for (let index = 0, end = 0; index < values.length; index++) {
    if (end + MAX_KEY_LENGTH * MAX_BYTES_PER_CHARACTER >= bytes.length) {
      bytes = new Uint8Array(bytes.buffer.transfer(bytes.length * 2));
    }
    const value = values[index];
    starts[index] = end;
    end = writeKey(typeof value === "string" ? value : "", bytes, end);
  }
  return { bytes, starts };
}

/** Sorts a few indexes whose keys agree in their first `depth` bytes. */
function insertionSort({ bytes, starts }: Keys, part: Uint32Array, depth: number, sign: number): void {
  for (let next = 1; next < part.length; next++) {
    const index = part[next] as number;
    let place = next;
    for (; place > 0; place--) {
      let own = (starts[index] as number) + depth;
      let other = (starts[part[place - 1] as number] as number) + depth;
      for (; bytes[own] !== 0 && bytes[own] === bytes[other]; own++) other++;
      if (sign * ((bytes[other] as number) - (bytes[own] as number)) <= 0) break;
      part[place] = part[place - 1] as number;
    }
    part[place] = index;
  }
}

/** Sorts `order`, which holds indexes of `values`, byte by byte from the first. Equal keys keep their order. */
export function sortRoughly(order: Uint32Array, values: readonly unknown[], sign: 1 | -1): void {
  const keys = keysOf(values);
  const { bytes, starts } = keys;
  const flip = sign < 0 ? 255 : 0;
  const [spare, buckets, ends] = [new Uint32Array(order.length), new Uint8Array(order.length), new Uint32Array(256)];
  const waiting = [{ part: order, depth: 0 }];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { part, depth } = next;
    if (part.length < FEWEST_TO_SPLIT) {
      insertionSort(keys, part, depth, sign);
      continue;
    }
    ends.fill(0);
    for (let place = 0; place < part.length; place++) {
      const bucket = (bytes[(starts[part[place] as number] as number) + depth] as number) ^ flip;
      buckets[place] = bucket;
      (ends[bucket] as number)++;
    }
    for (let bucket = 0, start = 0; bucket < ends.length; bucket++) {
      const size = ends[bucket] as number;
      if (size > 1 && bucket !== flip) waiting.push({ part: part.subarray(start, start + size), depth: depth + 1 });
      ends[bucket] = start;
      start += size;
    }
    for (let place = 0; place < part.length; place++) {
      spare[(ends[buckets[place] as number] as number)++] = part[place] as number;
    }
    part.set(spare.subarray(0, part.length));
  }
}

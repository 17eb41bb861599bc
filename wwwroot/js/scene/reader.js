const utf8 = new TextDecoder();

/** Reads what .NET's BinaryWriter writes. */
export class Reader {
  /** @param {Uint8Array} bytes */
  constructor(bytes) {
    this.data = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    this.at = 0;
  }

  get done() {
    return this.at >= this.data.length;
  }

  byte() {
    return this.data[this.at++];
  }

  /** Seven bits a byte, lowest first; exact up to 2⁵³. */
  count() {
    let value = 0;
    for (let weight = 1; ; weight *= 128) {
      const next = this.byte();
      value += (next & 127) * weight;
      if (!(next & 128)) return value;
    }
  }

  float() {
    return this.view.getFloat32((this.at += 4) - 4, true);
  }

  double() {
    return this.view.getFloat64((this.at += 8) - 8, true);
  }

  /** @param {number} length */
  bytes(length) {
    return this.data.subarray(this.at, (this.at += length));
  }

  /**
   * A packed bit plane, as a byte for each bit.
   * @param {number} length
   */
  bits(length) {
    const plane = this.bytes(Math.ceil(length / 8));
    return new Uint8Array(length).map((_, bit) => (plane[bit >> 3] >> (bit & 7)) & 1);
  }

  /** @param {number} length */
  floats(length) {
    return new Float32Array(this.bytes(4 * length).slice().buffer);
  }

  string() {
    return utf8.decode(this.bytes(this.count()));
  }

  /**
   * A count, and so many items.
   * @template T
   * @param {() => T} item
   */
  list(item) {
    return Array.from({ length: this.count() }, item);
  }
}

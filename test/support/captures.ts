// Writes frames and capture files by the letter of their specifications, sharing no code with the readers.

export interface Packet {
  seconds: number;
  nanos?: number;
  frame: Uint8Array;
  /** On the wire, where the frame was cut short. */
  length?: number;
}

const word = (value: number) => Buffer.from([value >> 8, value & 0xff]);

export function ipv4(source: string, destination = '198.51.100.7', bytes = 46) {
  const packet = Buffer.alloc(bytes, 'SECRET');
  packet[0] = 0x45;
  packet.set(
    [source, destination].flatMap((address) => address.split('.').map(Number)),
    12,
  );
  return packet;
}

/** From 2001:db8::`host`. */
export function ipv6(host: number, bytes = 60) {
  const packet = Buffer.alloc(bytes);
  packet[0] = 0x60;
  packet.set([0x20, 0x01, 0x0d, 0xb8], 8);
  packet.writeUInt16BE(host, 22);
  return packet;
}

export const etherTypeOf = (packet: Uint8Array) => (packet[0] >> 4 === 4 ? 0x0800 : 0x86dd);

/** `words` follow the two addresses: tags, labels and the type. */
export function ethernet(payload: Uint8Array, words = [etherTypeOf(payload)]) {
  return Buffer.concat([Buffer.alloc(12, 2), ...words.map(word), payload]);
}

function numbers(bigEndian: boolean) {
  const ordered = (bytes: Buffer) => (bigEndian ? bytes.reverse() : bytes);
  const u32 = (...values: number[]) =>
    Buffer.concat(values.map((value) => ordered(Buffer.from(Uint32Array.of(value).buffer))));
  const u16 = (...values: number[]) =>
    Buffer.concat(values.map((value) => ordered(Buffer.from(Uint16Array.of(value).buffer))));
  return { u16, u32, i64: (value: number) => ordered(Buffer.from(BigInt64Array.of(BigInt(value)).buffer)) };
}

export function pcap(packets: Packet[], { linkType = 1, bigEndian = false, nanosecond = false } = {}) {
  const { u16, u32 } = numbers(bigEndian);
  return Buffer.concat([
    u32(nanosecond ? 0xa1b23c4d : 0xa1b2c3d4),
    u16(2, 4),
    u32(0, 0, 262_144, linkType),
    ...packets.flatMap(({ seconds, nanos = 0, frame, length = frame.length }) => [
      u32(seconds, nanosecond ? nanos : nanos / 1000, frame.length, length),
      frame,
    ]),
  ]);
}

/** The blocks of one pcapng section. */
export function pcapngBlocks(bigEndian = false) {
  const { u16, u32, i64 } = numbers(bigEndian);
  const padded = (bytes: Uint8Array) => Buffer.concat([bytes, Buffer.alloc(-bytes.length & 3)]);
  const block = (type: number, ...parts: Uint8Array[]) => {
    const body = Buffer.concat(parts.map(padded));
    return Buffer.concat([u32(type, body.length + 12), body, u32(body.length + 12)]);
  };
  const option = (code: number, value: Uint8Array) => Buffer.concat([u16(code, value.length), padded(value)]);
  const timeAndLengths = (ticks: bigint, frame: Uint8Array) =>
    u32(Number(ticks >> 32n), Number(ticks & 0xffffffffn), frame.length, frame.length);
  return {
    section: () => block(0x0a0d0d0a, u32(0x1a2b3c4d), u16(1, 0), i64(-1)),
    port: ({ linkType = 1, resolution = 6, offsetS = 0, fcsBits = 0 } = {}) =>
      block(
        1,
        u16(linkType, 0),
        u32(0),
        option(2, Buffer.from('eth0.')),
        option(9, Uint8Array.of(resolution)),
        option(14, i64(offsetS)),
        option(13, Uint8Array.of(fcsBits)),
        u32(0),
      ),
    packet: (ticks: bigint, frame: Uint8Array, port = 0) => block(6, u32(port), timeAndLengths(ticks, frame), frame),
    obsolete: (ticks: bigint, frame: Uint8Array) => block(2, u16(0, 7), timeAndLengths(ticks, frame), frame),
    simple: (frame: Uint8Array) => block(3, u32(frame.length), frame),
    statistics: () => block(5, u32(0, 0, 0)),
  };
}

// Made-up files in the shapes that real tools write.
import { describe, expect, it } from 'vitest';
import { lines, store, summarise } from './files.ts';

describe('packet lists', () => {
  const wireshark = (...times: string[]) =>
    lines(
      '"No.","Time","Source","Destination","Protocol","Length","Info"',
      ...times.map(
        (time, index) =>
          `"${index + 1}","${time}","192.0.2.1","192.0.2.9","TCP","${[1514, 66, 590][index]}","a, ""b"" > c"`,
      ),
    );

  it.each([
    ['seconds since the first', wireshark('0.000000', '0.750001', '1.250001')],
    ['seconds since the one before', wireshark('0.000000', '0.750001', '0.500000')],
    ['seconds since 1970', wireshark('1773532799.500000', '1773532800.250001', '1773532800.750001')],
    ['time of day, over midnight', wireshark('23:59:59.500000', '00:00:00.250001', '00:00:00.750001')],
    [
      'date and time, with decimal commas',
      wireshark('2026-03-14 23:59:59,500000', '2026-03-15 00:00:00,250001', '2026-03-15 00:00:00,750001'),
    ],
    ['day of the year', wireshark('2026/073 23:59:59.500000', '2026/074 00:00:00.250001', '2026/074 00:00:00.750001')],
    [
      'tshark fields with frame.time',
      lines(
        'frame.number\tframe.time\tip.src\tip.len\tframe.len',
        '1\tMar  4, 2026 23:59:59.500000000 CET\t192.0.2.1,10.0.0.1\t1500\t1514',
        '2\tMar  5, 2026 00:00:00.250001000 CET\t192.0.2.1\t52\t66',
        '3\tMar  5, 2026 00:00:00.750001000 CET\t192.0.2.1\t576\t590',
      ),
    ],
    [
      'tshark fields without a header',
      lines('1\t0.000000000\t192.0.2.1\t1514', '2\t0.750001000\t192.0.2.1\t66', '3\t1.250001000\t192.0.2.1\t590'),
    ],
    [
      "tshark's own lines",
      lines(
        '    1   0.000000    192.0.2.1 → 192.0.2.9    TCP 1514 50112 → 443 [ACK] Seq=1 Ack=1 Win=502 Len=1448',
        '    2   0.750001    192.0.2.1 → 198.51.100.123 TLSv1.2 66 Application Data',
        '    3   1.250001    192.0.2.1 → 192.0.2.9    DNS 590 Standard query 0x1a2b A example.org',
      ),
    ],
    [
      "Wireshark's plain text",
      lines(
        'No.     Time           Source                Destination           Protocol Length Info',
        '      1 0.000000       192.0.2.1             192.0.2.9             TCP      1514   50112 → 443 [ACK] Seq=1',
        '',
        'No.     Time           Source                Destination           Protocol Length Info',
        '      2 0.750001       192.0.2.1             192.0.2.9             TLSv1.2  66     Application Data',
        '      3 1.250001       192.0.2.1             192.0.2.9             DNS      590    Standard query 0x1a2b A example.org',
      ),
    ],
    [
      'microseconds under a commented header',
      lines('# made by a script', '# time_us size', '0 1514', '750001 66', '1250001 590'),
    ],
    [
      'nanoseconds since 1970',
      lines('timestamp,len', '1773532799500000000,1514', '1773532800250001000,66', '1773532800750001000,590'),
    ],
    ['bare columns with decimal commas', lines('0,000000  1514', '0,750001    66', '1,250001   590')],
    ['bare columns with the size first', lines('1514,0.0', '66,0.750001', '590,1.250001')],
    ['IP lengths', lines('frame.time_relative,ip.len', '0,1500', '0.750001,52', '1.250001,576')],
    ['a column of directions', lines('t,dir,bytes', '0,up,1514', '0.1,down,99', '0.750001,up,66', '1.250001,up,590')],
  ])('%s', async (_, content) => {
    const { summary, trace } = await store(content);
    expect(trace).toMatchObject({
      kind: 'packets',
      timeNs: Float64Array.of(0, 750_001_000, 1_250_001_000),
      frameBytes: Uint32Array.of(1518, 70, 594),
    });
    expect(summary.sources).toBe(1);
  });

  it('takes the IPv6 source where there is no IPv4 one', async () => {
    const { trace } = await store(
      lines('frame.time_relative,ip.src,ipv6.src,frame.len', '0.1,10.0.0.1,,100', '0.2,,2001:db8::1,100', '0.3,,,60'),
    );
    expect(trace.sourceNames).toEqual(['10.0.0.1', '2001:db8::1', '(no address)']);
  });

  it("takes Wireshark's I/O graph for intervals", async () => {
    const summary = await summarise(lines('"Interval start","Bytes"', '0,1200', '1,600', '2,900'));
    expect(summary).toMatchObject({ kind: 'intervals', bytes: 2700, durationS: 3 });
  });

  it('streams a list that is longer than its sample and its chunks', async () => {
    const rows = Array.from(
      { length: 30_000 },
      (_, index) => `${index / 1000},"onu\r\n${index % 7}",100,"${'x'.repeat(20)}"`,
    );
    const summary = await summarise(['time,onu,length,info', ...rows, 'broken'].join('\r\n'));
    expect(summary).toMatchObject({
      records: 30_000,
      bytes: 3e6,
      sources: 7,
      warnings: [expect.stringContaining('line 60002')],
    });
  });
});

// What exporters leave unsaid, in made-up files.
import { describe, expect, it } from 'vitest';
import { fiveMinutesOf, lines, questionOf, START_S, summarise } from './files.ts';

describe('flows', () => {
  const [a, b] = ['192.0.2.1,198.51.100.7', '192.0.2.2,198.51.100.7'];
  const at = (second: number) => `2026-03-14 22:00:${String(second).padStart(2, '0')}`;

  it.each([
    [
      'microseconds that only a rate gives away, among many sizes',
      'Src IP,Dst IP,Timestamp,Flow Duration,Total Fwd Packets,Total Length of Fwd Packets,Total Length of Bwd Packets,Flow Packets/s,Fwd Header Length,Subflow Fwd Bytes,Init Fwd Win Bytes',
      `${a},${at(0)},2000000,4,1000,9000,5,80,1000,8192`,
      `${b},${at(1)},4000000,2,500,9000,1,40,500,8192`,
    ],
    [
      'milliseconds that the end gives away',
      'src,dst,start,end,duration,bytes',
      `${a},${at(0)},${at(2)},2000,1000`,
      `${b},${at(1)},${at(5)},4000,500`,
    ],
    [
      'an end whose title begins as that of the start',
      'SRC_IP,DST_IP,TIMESTAMP_START,TIMESTAMP_END,BYTES',
      `${a},${at(0)},${at(2)},1000`,
      `${b},${at(1)},${at(5)},500`,
    ],
    [
      'a time of logging, and bytes as the source sent them',
      'Source address,Destination address,Receive Time,Start Time,Elapsed Time (sec),Bytes,Bytes Sent,Bytes Received',
      `${a},${at(30)},${at(0)},2,10000,1000,9000`,
      `${b},${at(45)},${at(1)},4,9500,500,9000`,
    ],
    [
      'directions of one letter',
      'srcip,dstip,Stime,dur,sbytes,dbytes,res_bdy_len',
      `${a},${START_S},2.0,1000,9000,0`,
      `${b},${START_S + 1},4.0,500,9000,0`,
    ],
    [
      'bytes of payload beside those of IP',
      'id.orig_h,id.resp_h,ts,duration,orig_bytes,resp_bytes,orig_ip_bytes,resp_ip_bytes',
      `${a},${START_S},-,-,-,1000,0`,
      `${b},${START_S + 1},4.000000,380,8000,500,9000`,
    ],
    [
      "times on the router's uptime",
      'srcaddr,dstaddr,unix_secs,sysuptime,dpkts,doctets,first,last',
      `${a},${START_S},1100020000,4,1000,1100000000,1100002000`,
      `${b},${START_S},1100020000,2,500,1100001000,1100005000`,
    ],
    ['no header', `${at(0)},2.000,${a},50112,443,TCP,0,4,1000`, `${at(1)},4.000,${b},50113,53,UDP,0,2,500`],
    [
      'shares after the figures',
      'Date first seen          Duration Proto   Src IP Addr    Flows(%)     Packets(%)       Bytes(%)',
      `${at(0)}.000     2.000 any       192.0.2.1     1(50.0)        4(66.7)     1000(66.7)`,
      `${at(1)}.000     4.000 any       192.0.2.2     1(50.0)        2(33.3)      500(33.3)`,
    ],
  ])('with %s', async (_, ...rows) => {
    const expected = { kind: 'flows', records: 2, bytes: 1500, durationS: 5, sources: 2 };
    expect(await summarise(lines(...rows))).toMatchObject(expected);
  });

  it('asks for the unit of durations that are too long to be seconds', async () => {
    const content = lines('src,dst,start,duration,bytes', `${a},${at(0)},20000,1000`, `${b},${at(1)},40000,500`);
    expect(await questionOf(content)).toBe('durationUnit');
    expect((await summarise(content, { durationUnit: 'ms' })).durationS).toBe(41);
  });

  it('takes no row of several packets for a packet', async () => {
    const flows = lines('time,src,dst,packets,bytes', `${at(0)},${a},4,1000`, `${at(1)},${b},2,500`);
    expect((await summarise(flows)).kind).toBe('flows');
    const seconds = await summarise(lines('time,packets,bytes', '0,4,1000', '1,2,500', '2,3,700'));
    expect(seconds).toMatchObject({ kind: 'intervals', durationS: 3 });
  });
});

describe('packets', () => {
  const printed = (number: number, time: string, length: number) => [
    'No.     Time           Source                Destination           Protocol Length Info',
    `      ${number} ${time}       192.0.2.1             192.0.2.9             TCP      ${length}    443 → 5000 [ACK]`,
    '',
    `Frame ${number}: ${length} bytes on wire, ${length} bytes captured`,
    'Internet Protocol Version 4, Src: 192.0.2.1, Dst: 192.0.2.9',
    '0000  45 00 00 28 12 34 40 00 40 06   E..(.4@.@.',
  ];

  it.each([
    ['details below each', ...printed(1, '0.000000', 600), ...printed(2, '1.500000', 900)],
    [
      'unquoted commas in dates',
      'frame.time,frame.len',
      'Mar  4, 2026 22:00:00.000000000 CET,600',
      'Mar  4, 2026 22:00:01.500000000 CET,900',
    ],
    [
      'inner addresses',
      'frame.time_relative,ip.src,ip.dst,frame.len',
      '0.0,192.0.2.1,192.0.2.9,600',
      '1.5,192.0.2.1,10.0.0.1,192.0.2.9,10.0.0.2,900',
    ],
  ])('with %s', async (_, ...rows) => {
    const expected = { kind: 'packets', records: 2, bytes: 1500, durationS: 1.5, sources: 1, warnings: [] };
    expect(await summarise(lines(...rows))).toMatchObject(expected);
  });
});

describe('intervals', () => {
  it.each([
    ['a name that is also a role', 'Time,Customer (Mbit/s)', `${START_S},8`, `${START_S + 300},16`],
    ['a unit in two parts', 'Time,Bytes Received/sec', `${START_S},1000000`, `${START_S + 300},2000000`],
    ['a direction below the axis', 'Time,In,Out', `${START_S},-8 Mb/s,1 Mb/s`, `${START_S + 300},-16 Mb/s,1 Mb/s`],
    ['shortened directions', 'Time,recv a,trans a', `${START_S},8 Mb/s,1 Mb/s`, `${START_S + 300},16 Mb/s,1 Mb/s`],
    ['a MIB that is no MiB', 'Time,IF-MIB::ifHCInOctets', ...[0, 3e8, 9e8].map((n, i) => `${START_S + 300 * i},${n}`)],
    [
      "rrdtool's two sources",
      '                       INOCTETS           OUTOCTETS',
      `${START_S}: 1.0000000000e+06 5.0000000000e+06`,
      `${START_S + 300}: 2.0000000000e+06 5.0000000000e+06`,
    ],
    ['the year first, in two digits', 'Time,Mbit/s', '26/03/14 23:55,8', '26/03/15 00:00,16'],
    ['the year last, over New Year', 'Time,Mbit/s', '31/12/25 23:55,8', '01/01/26 00:00,16'],
  ])('with %s', async (_, ...rows) => {
    const expected = { kind: 'intervals', records: 2, bytes: fiveMinutesOf(8, 16), durationS: 600 };
    expect(await summarise(lines(...rows))).toMatchObject(expected);
  });

  it('says which year it took, where one day leaves it open', async () => {
    const content = lines('Time,Mbit/s', '26/03/14 22:00,8', '26/03/14 22:05,16');
    expect((await summarise(content)).warnings.join()).toContain('as a date in 2014');
    expect((await summarise(content, { dateOrder: 'ymd' })).startEpochMs).toBe(START_S * 1000);
  });

  it('says that bare times were taken for seconds', async () => {
    const content = lines('Time,Mbit/s', '0,8', '5,16');
    expect((await summarise(content)).warnings.join()).toContain('read as seconds');
    expect(await summarise(content, { timeUnit: 'min' })).toMatchObject({ bytes: fiveMinutesOf(8, 16), warnings: [] });
  });
});

describe('the night when clocks go back', () => {
  const clocks = ['01:50', '02:20', '02:59', '02:01', '02:30', '02:58', '03:10'];
  const packets = (day: string) => lines('Time,Length', ...clocks.map((clock) => `${day} ${clock}:00.5,100`));

  it.each([{}, { timeZone: 'Europe/Berlin' }])('lasts an hour longer for packets, read with %o', async (options) => {
    const { durationS, warnings } = await summarise(packets('2026-10-25'), options);
    expect(durationS).toBe(140 * 60);
    expect(warnings).toEqual([expect.stringContaining('clock goes back')]);
  });

  it('is not any other night, nor one of a zone without it', async () => {
    expect((await summarise(packets('2026-10-20'))).durationS).toBe(80 * 60);
    expect((await summarise(packets('2026-10-25'), { timeZone: 'Asia/Tokyo' })).durationS).toBe(80 * 60);
  });

  it('is told from a long flow that is listed late', async () => {
    const flows = (lengthS: number) =>
      lines(
        'start,duration,src,bytes',
        ...clocks.map((clock) => `2026-10-25 ${clock}:00,${clock === '02:01' ? lengthS : 0}.000,192.0.2.1,100`),
      );
    expect((await summarise(flows(1))).durationS).toBe(140 * 60);
    expect((await summarise(flows(3500))).durationS).toBe(80 * 60);
  });
});

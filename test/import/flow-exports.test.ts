// Made-up files in the shapes that real tools write.
import { describe, expect, it } from 'vitest';
import { lines, START_S, store, summarise } from './files.ts';

describe('flow exports', () => {
  it.each([
    [
      'nfdump extended, with durations as clocks',
      lines(
        'Date first seen             Duration     Proto      Src IP Addr:Port          Dst IP Addr:Port     Flags Tos  Packets    Bytes      pps      bps    Bpp Flows',
        '2026-03-14 22:00:00.000     00:00:12.500 TCP        192.0.2.10:50112 ->     198.51.100.7:443   ...AP...   0     1150    1.5 M       92   960000   1304     1',
        '2026-03-14 22:00:05.000     00:01:00.000 UDP       2001:db8::1.53000 ->      2001:db8::9.53    ........   0        4      600        0    4.5 M    150     1',
        'Summary: total flows: 2, total bytes: 1.5 M, total packets: 1154, avg bps: 184689, avg pps: 17, avg bpp: 1300',
        'Time window: 2026-03-14 22:00:00 - 2026-03-14 22:01:05',
        'Total flows processed: 2, Blocks skipped: 0, Bytes read: 168',
        'Sys: 0.002s flows/second: 771.6      Wall: 0.000s flows/second: 9345.8',
      ),
    ],
    [
      'nfdump, bidirectional',
      lines(
        'Top 2 flows ordered by bytes:',
        'Date first seen         Duration         Proto      Src IP Addr:Port           Dst IP Addr:Port   Out Pkt   In Pkt Out Byte  In Byte Flows',
        '2026-03-14 22:00:00.000           12.500 6          192.0.2.10:50112 <->     198.51.100.7:443          9     1150      999  1500000     2',
        '2026-03-14 22:00:05.000           60.000 17        2001:db8::1.53000 <->      2001:db8::9.53           0        4        0      600     1',
      ),
    ],
    [
      'nfdump with NAT events',
      lines(
        'Date first seen          Event  XEvent Proto      Src IP Addr:Port          Dst IP Addr:Port     X-Src IP Addr:Port        X-Dst IP Addr:Port   In Byte Out Byte  Duration',
        '2026-03-14 22:00:00.000 INVALID  Ignore TCP         192.0.2.10:50112 ->     198.51.100.7:443            0.0.0.0:0     ->          0.0.0.0:0        1.5 M        0    12.500',
        '2026-03-14 22:00:05.000 INVALID  Ignore UDP        2001:db8::1.53000 ->      2001:db8::9.53             0.0.0.0:0     ->          0.0.0.0:0          600        0    60.000',
      ),
    ],
    [
      'SiLK',
      lines(
        '            sIP|            dIP|sPort|dPort|pro|   packets|     bytes|   flags|                  sTime| duration|                  eTime|sen|',
        '     192.0.2.10|   198.51.100.7|50112|  443|  6|      1150|   1500000| FS PA  |2026/03/14T22:00:00.000|   12.500|2026/03/14T22:00:12.500| S0|',
        '    2001:db8::1|    2001:db8::9|53000|   53| 17|         4|       600|        |2026/03/14T22:00:05.000|   60.000|2026/03/14T22:01:05.000| S0|',
      ),
    ],
    [
      'Argus',
      lines(
        'StartTime,Dur,Proto,SrcAddr,Sport,Dir,DstAddr,Dport,State,sTos,dTos,TotPkts,TotBytes,SrcBytes',
        '2026/03/14 22:00:00.000000,12.500000,tcp,192.0.2.10,50112,   ->,198.51.100.7,443,FSPA_FSPA,0,0,2000,1560000,1500000',
        '2026/03/14 22:00:05.000000,60.000000,udp,2001:db8::1,53000,  <->,2001:db8::9,53,CON,0,0,8,1400,600',
      ),
    ],
    [
      'Zeek',
      lines(
        '#separator \\x09',
        '#path\tconn',
        '#fields\tts\tuid\tid.orig_h\tid.orig_p\tid.resp_h\tid.resp_p\tproto\tduration\torig_bytes\tresp_bytes\tmissed_bytes\torig_pkts',
        '#types\ttime\tstring\taddr\tport\taddr\tport\tenum\tinterval\tcount\tcount\tcount\tcount',
        `${START_S}.000000\tCa1\t192.0.2.10\t50112\t198.51.100.7\t443\ttcp\t12.500000\t1500000\t60000\t0\t1150`,
        `${START_S + 5}.000000\tCa2\t2001:db8::1\t53000\t2001:db8::9\t53\tudp\t60.000000\t600\t800\t0\t4`,
        '#close\t2026-03-14-23-00-00',
      ),
    ],
    [
      'IPFIX names, sampled',
      lines(
        'flowStartMilliseconds,flowEndMilliseconds,sourceIPv4Address,octetDeltaCount,packetDeltaCount,samplingInterval',
        `${START_S}000,${START_S + 12}500,192.0.2.10,15000,11,100`,
        `${START_S + 5}000,${START_S + 65}000,2001:db8::1,600,4,0`,
      ),
    ],
    [
      'a sheet in German',
      lines(
        'Beginn;Dauer (ms);Quelle;Bytes',
        '14.03.2026 22:00:00;12.500;192.0.2.10;1.500.000',
        '14.03.2026 22:00:05;60.000;2001:db8::1;600',
      ),
    ],
  ])('%s', async (_, content) => {
    const { summary, trace } = await store(content);
    expect(trace).toMatchObject({
      kind: 'flows',
      sourceNames: ['192.0.2.10', '2001:db8::1'],
      startEpochMs: START_S * 1000,
      startS: Float64Array.of(0, 5),
      durationS: Float64Array.of(12.5, 60),
      bytes: Float64Array.of(1_500_000, 600),
    });
    expect(summary.peakMbps).toBeCloseTo(0.96 + 0.00008, 9);
  });

  it('multiplies by a sampling rate that is given', async () => {
    expect((await summarise(lines('start,duration,bytes', '0,2,100', '1,7,300'), { samplingRate: 512 })).bytes).toBe(
      204_800,
    );
  });
});

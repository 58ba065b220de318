import { expect, it } from 'vitest';
import { readOnuList } from '../../electron/backend/import/read-onu-list.ts';
import { workbook } from '../support/workbook.ts';
import { fileWith, lines } from './files.ts';

const read = (content, options = {}) => readOnuList(fileWith(content), options);

const ONUS = [
  { name: 'Mühlweg 1', distanceKm: 1.25, splitter: 'North', laser: 'fixed', eligible: [0], tierMbps: 100 },
  { name: 'School', distanceKm: 12.5, splitter: 'North', laser: 'array', eligible: [1, 2, 3], tierMbps: 1000 },
  { name: 'Mast 7', splitter: 'South', laser: 'tunable' },
];

it.each([
  [
    'plain',
    lines(
      'Name,Distance (km),Splitter,Laser,Wavelengths,Tier (Mbit/s)',
      'Mühlweg 1,1.25,North,fixed,1,100',
      'School,12.5,NORTH,Array,"2,3,4",1000',
      'Mast 7,,South,tunable,all,',
    ),
  ],
  [
    'counting from 0',
    lines(
      'onu\tdistance_m\tparent\tlaser_type\teligible\tupstream_kbps',
      'Mühlweg 1\t1250\tNorth\tF\t0\t100000',
      'School\t12500\tNorth\tA\t1-3\t1000000',
      'Mast 7\tn/a\tSouth\tT\t\t0',
    ),
  ],
  [
    'German, with a title, other columns and a total',
    Buffer.from(
      lines(
        'Anschlussliste Nord;;',
        '',
        'Nr;Bezeichnung;Entfernung;Verteiler;Laser;Wellenlängen;Downstream;Tarif',
        '1;Mühlweg 1;1.250 m;North;fest;1;1 Gbit/s;300/100 Mbit/s',
        '2;School;12,5 km;North;Array;2+3+4;1 Gbit/s;1G',
        '3;Mast 7;-;South;abstimmbar;alle;;',
        ';Summe;;;;;;1100',
      ),
      'latin1',
    ),
  ],
  [
    'aligned',
    lines(
      'Name        Distance km   Splitter   Laser     Channels   Upload Mbps',
      'Mühlweg 1   1.25          North      fixed     λ1         100',
      'School      12.5          North      array     λ2–λ4      1000',
      'Mast 7                    South      tunable',
    ),
  ],
  [
    'a workbook',
    workbook({
      About: [['Survey of March']],
      ONUs: [
        ['ONT name', 'Fibre length', 'Splitter', 'Laser', 'Wavelength', 'Tier'],
        [null, 'km', null, null, null, 'Mbps'],
        ['Mühlweg 1', 1.25, 'North', 'fixed', 1, 100],
        ['School', 12.5, 'North', 'array', '2;3;4', 1000],
        ['Mast 7', null, 'South', 'tuneable'],
      ],
    }),
  ],
])('reads a list that is %s', async (_, content) => {
  expect((await read(content)).rows).toEqual(ONUS);
});

it('reads a list of names alone', async () => {
  expect((await read(lines('ONU', 'Main Street 1', 'Total Garage', '007'))).rows).toEqual([
    { name: 'Main Street 1' },
    { name: 'Total Garage' },
    { name: '007' },
  ]);
});

it('asks for the units that it lacks, one after the other', async () => {
  const list = lines('name,distance,tier', 'a,15,100');
  expect((await read(list)).questions[0].option).toBe('distanceUnit');
  expect((await read(list, { distanceUnit: 'm' })).questions[0].option).toBe('unit');
  expect((await read(list, { distanceUnit: 'm', unit: 'Mbit/s' })).rows).toEqual([
    { name: 'a', distanceKm: 0.015, tierMbps: 100 },
  ]);
});

it('says how it counted wavelengths, and can be told', async () => {
  const list = lines('name,wavelengths', 'a,2');
  expect((await read(list)).warnings).toEqual([expect.stringContaining('λ1')]);
  expect(await read(list, { firstWavelength: '0' })).toMatchObject({ rows: [{ eligible: [2] }], warnings: [] });
});

it('takes the columns that the user chooses', async () => {
  const list = lines('Name,Cabinet,Laser', 'a,K7,fixed');
  expect((await read(list, { onuColumns: { splitter: 'Cabinet', laser: '' } })).rows).toEqual([
    { name: 'a', splitter: 'K7' },
  ]);
});

it('names every cell that cannot be used', async () => {
  const error = await read(lines('name,distance_km,laser', 'a,1200,fixed', 'b,3,blue')).catch((thrown) => thrown);
  expect(error.problems.map(({ place }) => place)).toEqual(['line 2, column "distance_km"', 'line 3, column "laser"']);
});

it('refuses more ONUs than a study can have', async () => {
  await expect(read(lines('name', ...Array.from({ length: 4097 }, (_, index) => `onu-${index}`)))).rejects.toThrow(
    /more than 4,096/,
  );
});

it('takes no power for a laser, no product for a rate, and the whole distance before a part of it', async () => {
  const { rows } = await read(
    lines('ONU,Feeder length (km),Total distance (km),Rx optical power (dBm),Tier', 'Mast,10,10.25,-20.1,Fibre 500'),
  );
  expect(rows).toEqual([{ name: 'Mast', distanceKm: 10.25 }]);
});

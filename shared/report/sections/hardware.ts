import {
  formatBytes,
  formatCount,
  formatList,
  formatNs,
  formatNumber,
  formatWavelengths,
  NO_VALUE,
  plural,
} from '../../format.ts';
import {
  FAMILY_LABELS,
  figuresOf,
  formatFigure,
  sourceOf,
  STATUS_LABELS,
  type Figure,
} from '../../hardware/figures.ts';
import { gapParts } from '../../hardware/overhead.ts';
import type { Outcome } from '../../planning/outcome.ts';
import type { TextTable } from '../../planning/tables.ts';
import type { Scenario } from '../../study/scenario.ts';
import { table, type SectionBody } from '../blocks.ts';

const MOST_LISTED_KINDS = 24;

function onuKinds({ onus }: Scenario): string[][] {
  const described = onus.map((onu) => [
    onu.laser,
    formatWavelengths(onu.eligible),
    onu.laser === 'tunable' ? formatNs(onu.tuningNs) : NO_VALUE,
    formatBytes(onu.bufferBytes),
  ]);
  return [...Map.groupBy(described, (cells) => cells.join('\n')).values()]
    .sort((a, b) => b.length - a.length)
    .map((alike) => [...alike[0], formatCount(alike.length)]);
}

function figuresTable({ scenario, inputs }: Outcome): TextTable {
  const overrides = inputs.study.overrides ?? {};
  const profile = { ...scenario.profile, wavelengths: scenario.wavelengths };
  const isStudys = ({ name }: Figure): boolean =>
    profile[name] !== inputs.profile[name] && typeof profile[name] === 'number';
  const inUse = (figure: Figure): boolean =>
    figure.name !== 'laser' &&
    (figure.group !== 'gap' || overrides.guardNs === undefined) &&
    profile[figure.name] !== undefined;
  return {
    head: ['Figure', 'Value', 'Standing', 'Source'],
    rows: figuresOf(profile)
      .filter(inUse)
      .map((figure) => {
        const { status, citation } = sourceOf(profile, figure.name);
        const source = isStudys(figure) ? ['Set by the study', ''] : [STATUS_LABELS[status], citation];
        return [figure.label, formatFigure(profile, figure), ...source];
      }),
  };
}

function gapSentence({ scenario, inputs }: Outcome): string {
  const gap = `Every burst starts with a gap of ${formatNs(scenario.gapNs)}`;
  if (inputs.study.overrides?.guardNs !== undefined)
    return `${gap}, which the study sets in place of the profile’s own.`;
  const parts = gapParts(scenario.profile).map(
    ({ label, ns }) => `${label.replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase())} ${formatNs(ns)}`,
  );
  return parts.length > 0 ? `${gap}: ${formatList(parts)}.` : `${gap}.`;
}

export function hardwareSection(outcome: Outcome): SectionBody {
  const { scenario } = outcome;
  const { name, family, lineRateMbps } = scenario.profile;
  const channels = plural(
    scenario.wavelengths,
    scenario.architecture === 'laser-sharing' ? 'shared OLT transceiver' : 'upstream wavelength',
  );
  const kinds = onuKinds(scenario);
  return {
    lead: `${name} (${FAMILY_LABELS[family]}), with ${channels} of ${formatNumber(lineRateMbps, 7)} Mb/s. ${gapSentence(outcome)}`,
    blocks: [
      ...table(
        'ONU hardware',
        { head: ['Laser', 'Wavelengths', 'Tuning time', 'Buffer', 'ONUs'], rows: kinds.slice(0, MOST_LISTED_KINDS) },
        kinds.length > MOST_LISTED_KINDS
          ? `The commonest ${MOST_LISTED_KINDS} of ${formatCount(kinds.length)} kinds.`
          : undefined,
      ),
      ...table('Figures of the profile', figuresTable(outcome)),
    ],
  };
}

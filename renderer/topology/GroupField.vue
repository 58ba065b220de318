<script setup lang="ts">
import { computed } from 'vue';
import { LIMITS } from '../../shared/limits.ts';
import { countOnus, groupName } from '../../shared/optics/tree.ts';
import { countOf } from '../../shared/study/groups.ts';
import { laserOf } from '../../shared/study/lasers.ts';
import type { OnuGroup } from '../../shared/study/study.ts';
import { moveGroups, patchGroups, setDistance } from '../../shared/topology/group-edits.ts';
import { hardwareOfType, type OnuHardware, setHardware } from '../../shared/topology/laser-edits.ts';
import type { FieldProps } from '../components/field.ts';
import NumberField from '../components/NumberField.vue';
import SelectField from '../components/SelectField.vue';
import TextField from '../components/TextField.vue';
import { useHardwareLibrary } from '../studies/hardware-library.ts';
import { useStudyStore } from '../studies/study-store.ts';
import { LASER_HELP, laserChoicesWithDefault, ONU_FIELDS } from './onu-fields.ts';
import { type Network, useTopologyStore } from './topology-store.ts';

export type GroupFieldName = 'name' | 'parent' | 'type' | 'laser' | keyof typeof ONU_FIELDS;

/** One figure of one group: in a form, or `bare` in a cell of the table. */
const props = defineProps<{ network: Network; index: number; field: GroupFieldName; bare?: boolean }>();

const store = useStudyStore();
const topology = useTopologyStore();
const library = useHardwareLibrary();

const group = computed(() => props.network.study.onus[props.index]);
const name = computed(() => groupName(group.value, props.index));
const laser = computed(() => laserOf(group.value, props.network.study, props.network.profile));
const splitterKm = computed(
  () => (group.value.parent && topology.toSplitters?.get(group.value.parent)?.distanceKm) || 0,
);
const typeChoices = computed(() => {
  const names = new Set([...library.onuTypes.map(({ onuType }) => onuType.name), group.value.type]);
  return [...names.add(undefined)].map((value) => ({ value, label: value ?? 'Custom' }));
});

function frame(label: string): FieldProps {
  const { bare, index, field } = props;
  return { label: bare ? `${label} of ${name.value}` : label, bare, error: store.problemAt('onus', index, field) };
}

/** In the table, the unit stands in the column's title. */
function figure<Rules extends { label: string }>(rules: Rules): Rules & FieldProps & { hideUnit?: boolean } {
  return { ...rules, ...frame(rules.label), hideUnit: props.bare };
}

function patch(change: Partial<OnuGroup>): void {
  topology.apply((study) => patchGroups(study, [props.index], change));
}

function changeHardware(hardware: OnuHardware): void {
  topology.apply((study) => setHardware(study, props.network.profile, [props.index], hardware));
}

function chooseType(typeName: string | undefined): void {
  const chosen = library.onuTypes.find(({ onuType }) => onuType.name === typeName);
  changeHardware(chosen ? hardwareOfType(chosen.onuType) : {});
}

function moveTo(distanceKm: number | undefined): void {
  if (distanceKm !== undefined) topology.apply((study) => setDistance(study, [props.index], distanceKm));
}
</script>

<template>
  <TextField
    v-if="field === 'name'"
    v-bind="frame('Name')"
    :model-value="group.name"
    :placeholder="name"
    help="Results number the ONUs of a group."
    @update:model-value="patch({ name: $event || undefined })"
  />
  <NumberField
    v-else-if="field === 'count'"
    v-bind="figure(ONU_FIELDS.count)"
    :model-value="group.count"
    :max="Math.max(countOf(group), LIMITS.onus - countOnus(network.study.onus) + countOf(group))"
    @update:model-value="patch({ count: $event })"
  />
  <NumberField
    v-else-if="field === 'distanceKm'"
    v-bind="figure(ONU_FIELDS.distanceKm)"
    :model-value="topology.paths[index]?.distanceKm"
    :min="splitterKm"
    :help="splitterKm ? `From the OLT. Its splitter is at ${splitterKm} km.` : ONU_FIELDS.distanceKm.help"
    required
    @update:model-value="moveTo"
  />
  <SelectField
    v-else-if="field === 'parent'"
    v-bind="frame('Fed from')"
    :model-value="group.parent"
    :options="topology.parentChoices"
    help="You can also drag them onto a splitter."
    @update:model-value="(parent) => topology.apply((study) => moveGroups(study, [index], parent))"
  />
  <NumberField
    v-else-if="field === 'tierMbps'"
    v-bind="figure(ONU_FIELDS.tierMbps)"
    :model-value="group.tierMbps"
    @update:model-value="patch({ tierMbps: $event })"
  />
  <SelectField
    v-else-if="field === 'type'"
    v-bind="frame('ONU type')"
    :model-value="group.type"
    :options="typeChoices"
    help="Copies laser, tuning time and buffer from the library."
    @update:model-value="chooseType"
  />
  <SelectField
    v-else-if="field === 'laser'"
    v-bind="frame('Laser')"
    :model-value="group.laser"
    :options="laserChoicesWithDefault(network.study, network.profile)"
    :disabled="network.study.architecture === 'laser-sharing'"
    :help="LASER_HELP"
    @update:model-value="changeHardware({ laser: $event })"
  />
  <NumberField
    v-else-if="field === 'tuningNs'"
    v-bind="figure(ONU_FIELDS.tuningNs)"
    :model-value="group.tuningNs"
    :default="laser === 'tunable' ? (network.study.overrides?.tuningNs ?? network.profile.tuningNs) : 'none'"
    :disabled="laser !== 'tunable'"
    @update:model-value="changeHardware({ tuningNs: $event })"
  />
  <NumberField
    v-else
    v-bind="figure(ONU_FIELDS.bufferBytes)"
    :model-value="group.bufferBytes"
    @update:model-value="changeHardware({ bufferBytes: $event })"
  />
</template>

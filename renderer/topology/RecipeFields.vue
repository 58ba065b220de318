<script setup lang="ts">
import { computed } from 'vue';
import type { Profile } from '../../shared/hardware/profile.ts';
import { LIMITS } from '../../shared/limits.ts';
import { opticalVerdict } from '../../shared/optics/verdict.ts';
import { TRAFFIC_PRESET_IDS } from '../../shared/study/traffic-schema.ts';
import type { Topology } from '../../shared/study/topology-schema.ts';
import { MOST_WAYS } from '../../shared/topology/parts.ts';
import { type TreeShape, typicalTree } from '../../shared/topology/typical-tree.ts';
import { TRAFFIC_PRESETS } from '../../shared/traffic/presets.ts';
import type { Choice } from '../components/field.ts';
import FieldGrid from '../components/FieldGrid.vue';
import NoticeBox from '../components/NoticeBox.vue';
import NumberField from '../components/NumberField.vue';
import SelectField from '../components/SelectField.vue';
import { ONU_FIELDS } from './onu-fields.ts';
import { RECIPE_DEFAULTS, type RecipeAnswers, recipeOf } from './recipe.ts';

const props = defineProps<{ profile: Profile; losses?: Topology['losses'] }>();
const answers = defineModel<RecipeAnswers>({ required: true });

const MOST_AREAS = 64;
const DISTANCE = { unit: 'km', min: 0, max: LIMITS.distanceKm, help: 'From the OLT, along the fibre.' };

const SHAPES: Choice<TreeShape>[] = [
  { value: 'one-splitter', label: 'One splitter', hint: 'One splitter feeds every ONU.' },
  { value: 'two-stage', label: 'Two stages', hint: 'A first splitter feeds one in each area.' },
  { value: 'tapped-bus', label: 'Tapped bus', hint: 'Taps along one fibre feed the areas.' },
];
const PRESETS = TRAFFIC_PRESET_IDS.map((value) => ({ value, label: TRAFFIC_PRESETS[value].label }));

const preset = computed(() => TRAFFIC_PRESETS[answers.value.preset]);
const recipe = computed(() => recipeOf(answers.value));
const verdict = computed(() => {
  const { topology, onus } = typicalTree(recipe.value);
  return opticalVerdict({ topology: topology && { ...topology, losses: props.losses }, onus }, props.profile);
});
const orderError = computed(() =>
  (answers.value.farthestKm ?? Infinity) < recipe.value.nearestKm ? 'This is less than the nearest.' : undefined,
);

function answer(change: Partial<RecipeAnswers>): void {
  answers.value = { ...answers.value, ...change };
}
</script>

<template>
  <FieldGrid :columns="3">
    <NumberField
      label="ONUs"
      :model-value="answers.onuCount"
      :default="RECIPE_DEFAULTS.onuCount"
      :min="1"
      :max="MOST_WAYS"
      integer
      help="On this OLT port."
      @update:model-value="answer({ onuCount: $event })"
    />
    <SelectField
      label="Shape"
      :model-value="answers.shape"
      :options="SHAPES"
      :help="SHAPES.find(({ value }) => value === answers.shape)?.hint"
      @update:model-value="answer({ shape: $event })"
    />
    <NumberField
      label="Areas"
      :model-value="answers.areaCount"
      :default="RECIPE_DEFAULTS.areaCount"
      :min="1"
      :max="MOST_AREAS"
      integer
      help="Each has a share of the ONUs."
      @update:model-value="answer({ areaCount: $event })"
    />
    <NumberField
      v-bind="DISTANCE"
      label="Nearest ONU"
      :model-value="answers.nearestKm"
      :default="Math.min(RECIPE_DEFAULTS.nearestKm, recipe.farthestKm)"
      @update:model-value="answer({ nearestKm: $event })"
    />
    <NumberField
      v-bind="DISTANCE"
      label="Farthest ONU"
      :model-value="answers.farthestKm"
      :default="Math.max(RECIPE_DEFAULTS.farthestKm, recipe.nearestKm)"
      :error="orderError"
      @update:model-value="answer({ farthestKm: $event })"
    />
    <NumberField
      v-bind="ONU_FIELDS.tierMbps"
      :model-value="answers.tierMbps"
      @update:model-value="answer({ tierMbps: $event })"
    />
    <SelectField
      label="Traffic"
      :model-value="answers.preset"
      :options="PRESETS"
      :help="preset.description"
      @update:model-value="answer({ preset: $event })"
    />
    <NumberField
      label="Mean rate"
      unit="Mb/s"
      :model-value="answers.mbps"
      :default="preset.traffic.mbps"
      :above="0"
      :max="1e6"
      help="Upstream, for each ONU in the busy hour."
      @update:model-value="answer({ mbps: $event })"
    />
  </FieldGrid>
  <NoticeBox :tone="verdict.status === 'pass' ? 'success' : 'warning'" aria-live="polite">
    <strong>{{ verdict.sentence }}</strong>
    <p>
      {{
        verdict.findings.length > 0 ? `${verdict.findings[0].message} ${verdict.findings[0].remedy}` : verdict.detail
      }}
    </p>
  </NoticeBox>
</template>

<script setup lang="ts">
import { PLANNING_DEFAULTS } from '../../shared/planning/defaults.ts';
import FieldGrid from '../components/FieldGrid.vue';
import NumberField from '../components/NumberField.vue';
import PanelCard from '../components/PanelCard.vue';
import { usePlanning } from './use-planning.ts';

const { planning, update } = usePlanning();
</script>

<template>
  <PanelCard
    title="Operators’ rules"
    subtitle="Rules of thumb, shown beside the simulation. They never change its verdict."
  >
    <FieldGrid>
      <NumberField
        label="Top tier"
        help="The upstream rate of a speed test."
        unit="Mb/s"
        default="the highest of any ONU"
        :above="0"
        :max="1e6"
        :model-value="planning.topTierMbps"
        @update:model-value="update({ topTierMbps: $event })"
      />
      <NumberField
        label="Speed tests to fit (K)"
        help="On top of the busy-hour load. Operators use 1 to 2."
        :default="PLANNING_DEFAULTS.speedTestFactor"
        :min="0"
        :max="100"
        :model-value="planning.speedTestFactor"
        @update:model-value="update({ speedTestFactor: $event })"
      />
      <NumberField
        label="Highest utilisation"
        help="Of the busiest wavelength, in the busy hour."
        unit="%"
        :default="PLANNING_DEFAULTS.maxUtilisationPercent"
        :above="0"
        :max="100"
        :model-value="planning.maxUtilisationPercent"
        @update:model-value="update({ maxUtilisationPercent: $event })"
      />
    </FieldGrid>
  </PanelCard>
</template>

<script setup lang="ts">
import { LIMITS } from '../../shared/limits.ts';
import { wavelengthName } from '../../shared/format.ts';
import { LONGEST_NS, type CycleInput } from '../../shared/scheduling/cycle-file.ts';
import { NS_PER_US } from '../../shared/units.ts';
import DisclosureBox from '../components/DisclosureBox.vue';
import FieldGrid from '../components/FieldGrid.vue';
import NumberField from '../components/NumberField.vue';
import PanelCard from '../components/PanelCard.vue';
import RequestTable from './RequestTable.vue';

const cycle = defineModel<CycleInput>({ required: true });

const TIME = { min: 0, max: LONGEST_NS, default: 0 };

function change(changes: Partial<CycleInput>): void {
  cycle.value = { ...cycle.value, ...changes };
}

function setAvailable(changed: number, ns: number | undefined): void {
  const { wavelengths, availableNs = [] } = cycle.value;
  const times = Array.from({ length: wavelengths }, (_, wavelength) => availableNs[wavelength] ?? 0);
  change({ availableNs: times.with(changed, ns ?? 0) });
}
</script>

<template>
  <div class="stack">
    <PanelCard title="The cycle">
      <div class="stack">
        <FieldGrid :columns="3">
          <NumberField
            label="Wavelengths"
            help="Upstream."
            integer
            required
            :min="1"
            :max="LIMITS.wavelengths"
            :model-value="cycle.wavelengths"
            @update:model-value="$event && change({ wavelengths: $event })"
          />
          <NumberField
            v-bind="TIME"
            label="Guard"
            help="Before each burst."
            unit="ns"
            :model-value="cycle.guardNs"
            @update:model-value="change({ guardNs: $event })"
          />
          <NumberField
            v-bind="TIME"
            label="Tuning time"
            help="For each retune."
            unit="µs"
            :scale="NS_PER_US"
            :model-value="cycle.tuningNs"
            @update:model-value="change({ tuningNs: $event })"
          />
        </FieldGrid>
        <DisclosureBox
          title="Wavelengths that are still busy"
          :open="cycle.availableNs?.some((ns) => ns > 0) || undefined"
        >
          <FieldGrid :columns="3">
            <NumberField
              v-for="(_, wavelength) in cycle.wavelengths"
              :key="wavelength"
              v-bind="TIME"
              :label="`${wavelengthName(wavelength)} is free from`"
              unit="µs"
              :scale="NS_PER_US"
              :model-value="cycle.availableNs?.[wavelength]"
              @update:model-value="setAvailable(wavelength, $event)"
            />
          </FieldGrid>
        </DisclosureBox>
      </div>
    </PanelCard>
    <RequestTable v-model="cycle" />
  </div>
</template>

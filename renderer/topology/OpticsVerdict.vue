<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import type { PlacedFinding } from '../../shared/optics/findings.ts';
import { opticalVerdict } from '../../shared/optics/verdict.ts';
import { toTree } from '../../shared/topology/splitter-edits.ts';
import VerdictBanner from '../components/VerdictBanner.vue';
import { type Network, type Selection, useTopologyStore } from './topology-store.ts';

const props = defineProps<{ network: Network }>();
const emit = defineEmits<{ select: [selection: Selection] }>();

const TONES = { pass: 'success', fail: 'warning', unchecked: 'info' } as const;

const topology = useTopologyStore();
const verdict = computed(() => opticalVerdict(props.network.study, props.network.profile));
const first = computed(() => verdict.value.findings.at(0));
const line = computed(() => (first.value ? `${first.value.message} ${first.value.remedy}` : verdict.value.detail));

function show({ groupIndex, splitterId }: PlacedFinding): void {
  if (groupIndex !== undefined) emit('select', { kind: 'groups', indexes: [groupIndex] });
  else emit('select', splitterId === undefined ? { kind: 'olt' } : { kind: 'splitter', id: splitterId });
}
</script>

<!-- Always two lines, so that the table does not move under the pointer as figures are typed. -->
<template>
  <VerdictBanner :tone="TONES[verdict.status]" :title="verdict.sentence">
    <p class="truncate" :title="line">{{ line }}</p>
    <template #actions>
      <NButton v-if="first" @click="show(first)">
        {{ verdict.findings.length > 1 ? `Show the first of ${verdict.findings.length}` : 'Show it' }}
      </NButton>
      <NButton v-if="!topology.toSplitters?.size" @click="topology.apply(toTree)">Turn into a tree</NButton>
    </template>
  </VerdictBanner>
</template>

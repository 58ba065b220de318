<script setup lang="ts">
import { computed } from 'vue';
import type { ReadOptions } from '../../shared/traces/read-options.ts';
import SelectField from '../components/SelectField.vue';
import { type Detection, type ListedOption, OPTION_FIELDS, type OptionField } from './option-fields.ts';

const props = defineProps<{ option: ListedOption; options: ReadOptions; detection: Detection }>();
const emit = defineEmits<{ change: [change: ReadOptions] }>();

const field = computed((): OptionField => OPTION_FIELDS[props.option]);
const value = computed((): string | undefined => props.options[props.option] ?? props.detection.detected[props.option]);

const choices = computed(() => {
  const { unset, choices } = field.value;
  const listed = choices(props.detection).map(([value, label]) => ({ value: value as string | undefined, label }));
  const isListed = value.value === undefined || listed.some((choice) => choice.value === value.value);
  const mayBeUnset = unset && (value.value === undefined || props.options[props.option] !== undefined);
  return [
    ...(mayBeUnset ? [{ value: undefined, label: value.value === undefined ? unset : 'As detected' }] : []),
    ...(isListed ? [] : [{ value: value.value, label: String(value.value) }]),
    ...listed,
  ];
});
</script>

<template>
  <SelectField
    :label="field.label"
    :help="field.help"
    :model-value="value"
    :options="choices"
    @update:model-value="emit('change', { [option]: $event })"
  />
</template>

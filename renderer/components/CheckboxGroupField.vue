<script setup lang="ts" generic="Value">
import type { Choice, FieldProps } from './field.ts';
import FieldFrame from './FieldFrame.vue';

const props = defineProps<
  FieldProps & { modelValue: readonly Value[]; options: readonly Choice<Value>[]; min?: number; default?: string }
>();
const emit = defineEmits<{ 'update:modelValue': [values: Value[]] }>();

const isChosen = (value: Value): boolean => props.modelValue.includes(value);
const isNeeded = (value: Value): boolean => isChosen(value) && props.modelValue.length <= (props.min ?? 0);

function toggle(toggled: Value): void {
  const values = props.options.map(({ value }) => value);
  emit(
    'update:modelValue',
    values.filter((value) => isChosen(value) !== (value === toggled)),
  );
}
</script>

<template>
  <FieldFrame v-slot="{ control }" :label :help :bare :error :default-text="props.default">
    <fieldset v-bind="control" :class="{ hinted: options.some((option) => option.hint) }" :disabled>
      <label v-for="(option, index) in options" :key="index">
        <input
          type="checkbox"
          :checked="isChosen(option.value)"
          :disabled="option.disabled || isNeeded(option.value)"
          @change="toggle(option.value)"
        />
        <span>
          {{ option.label }}
          <span v-if="option.hint" class="hint muted">{{ option.hint }}</span>
        </span>
      </label>
    </fieldset>
  </FieldFrame>
</template>

<style scoped>
fieldset {
  display: flex;
  flex-wrap: wrap;
  gap: 6px 16px;
  padding: 4px 0;
}

fieldset.hinted {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(230px, 1fr));
}

label {
  display: flex;
  gap: 7px;
  cursor: pointer;
}

input {
  flex: none;
  width: 15px;
  height: 15px;
  margin: 2px 0 0;
}

.hint {
  display: block;
  font-size: 11.5px;
  line-height: 1.35;
}
</style>

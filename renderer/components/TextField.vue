<script setup lang="ts">
import { LIMITS } from '../../shared/limits.ts';
import type { FieldProps } from './field.ts';
import type { Parsed } from './parse-number.ts';
import ParsedField from './ParsedField.vue';

const props = defineProps<
  FieldProps & {
    modelValue: string | undefined;
    placeholder?: string;
    default?: string;
    maxlength?: number;
    required?: boolean;
    multiline?: boolean;
    type?: 'date' | 'search';
    validate?: (text: string) => string | undefined;
  }
>();
const emit = defineEmits<{ 'update:modelValue': [value: string] }>();

function parse(text: string): Parsed<string> {
  const maxlength = props.maxlength ?? LIMITS.nameLength;
  if (props.required && text.trim() === '') return { error: 'This cannot be empty.' };
  if (text.length > maxlength) return { error: `Use at most ${maxlength} characters.` };
  const error = props.validate?.(text);
  return error ? { error } : { value: text };
}
</script>

<template>
  <ParsedField
    :model-value="modelValue ?? ''"
    :label
    :help
    :error
    :disabled
    :bare
    :placeholder
    :multiline
    :default="props.default"
    :format="String"
    :parse
    :input-attributes="type ? { type, required } : { required }"
    @update:model-value="emit('update:modelValue', $event)"
  />
</template>

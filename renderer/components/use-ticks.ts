import { computed, type ComputedRef, type Ref } from 'vue';

export interface Ticks<Key> {
  /** The state of the box that stands for all listed rows. */
  all: ComputedRef<{ checked: boolean; indeterminate: boolean }>;
  has: (key: Key) => boolean;
  /** With `fromLast`, every listed row from the last one toggled goes along. */
  toggle: (key: Key, fromLast: boolean) => void;
  toggleAll: () => void;
}

/** The boxes of a table's rows. `listed` gives the rows' keys in the order shown. */
export function useTicks<Key>(ticked: Ref<Key[] | undefined>, listed: () => Key[]): Ticks<Key> {
  const keys = computed(() => new Set(ticked.value));
  const has = (key: Key): boolean => keys.value.has(key);
  let last: Key | undefined;

  const all = computed(() => {
    const checked = keys.value.size > 0 && listed().every(has);
    return { checked, indeterminate: !checked && keys.value.size > 0 };
  });

  function toggle(key: Key, fromLast: boolean): void {
    const rows = listed();
    const start = fromLast && last !== undefined && rows.includes(last) ? last : key;
    const [from, to] = [rows.indexOf(start), rows.indexOf(key)].sort((a, b) => a - b);
    const span = new Set(rows.slice(from, to + 1));
    const others = [...keys.value].filter((each) => !span.has(each));
    ticked.value = has(key) ? others : [...others, ...span];
    last = key;
  }

  return { all, has, toggle, toggleAll: () => (ticked.value = all.value.checked ? [] : listed()) };
}

<script lang="ts" generics="Item">
  import type { Snippet } from 'svelte';
  import { rem } from '../state/rem.ts';

  interface Props {
    label: string;
    items: Item[];
    /** -1 for none. */
    selected: number;
    onselect: (item: Item) => void;
    row: Snippet<[Item]>;
  }
  const { label, items, selected, onselect, row }: Props = $props();

  const SPARE_ROWS = 6;
  const id = $props.id();
  const rowHeight = $derived(Math.round(2.3 * rem()));

  let box: HTMLElement;
  let scrolled = $state(0);
  let height = $state(0);

  const visible = $derived(Math.ceil(height / rowHeight));
  const first = $derived(Math.max(0, Math.floor(scrolled / rowHeight) - SPARE_ROWS));
  const drawn = $derived(items.slice(first, first + visible + 2 * SPARE_ROWS));
  const selectedIsDrawn = $derived(selected >= first && selected < first + drawn.length);

  $effect(() => {
    if (selected < 0) return;
    const top = selected * rowHeight;
    box.scrollTop = Math.min(top, Math.max(box.scrollTop, top + rowHeight - box.clientHeight));
  });

  function move(event: KeyboardEvent): void {
    const step = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: visible,
      PageUp: -visible,
      End: Infinity,
      Home: -Infinity,
    }[event.key];
    if (step === undefined || items.length === 0) return;
    event.preventDefault();
    onselect(items[Math.max(0, Math.min(items.length - 1, selected + step))]);
  }
</script>

<div
  bind:this={box}
  bind:clientHeight={height}
  role="listbox"
  tabindex="0"
  aria-label={label}
  aria-activedescendant={selectedIsDrawn ? `${id}-${selected}` : undefined}
  onscroll={() => (scrolled = box.scrollTop)}
  onkeydown={move}
>
  <div style:height="{items.length * rowHeight}px" style:padding-top="{first * rowHeight}px">
    {#each drawn as item, offset (first + offset)}
      <!-- The list takes the focus and the keys for all its rows. -->
      <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus -->
      <div
        role="option"
        id="{id}-{first + offset}"
        aria-selected={first + offset === selected}
        aria-posinset={first + offset + 1}
        aria-setsize={items.length}
        style:height="{rowHeight}px"
        onclick={() => onselect(item)}
      >
        {@render row(item)}
      </div>
    {/each}
  </div>
</div>

<style>
  [role='listbox'] {
    overflow-y: auto;
    max-height: max(16rem, 100vh - 22rem);
    border-radius: var(--small-radius);
    overflow-anchor: none;
  }
  [role='option'] {
    display: flex;
    gap: 0.5rem;
    align-items: center;
    justify-content: space-between;
    padding: 0 0.6rem;
    border-radius: var(--small-radius);
    cursor: pointer;
  }
  [role='option']:hover {
    background: var(--sunken);
  }
  [role='option'][aria-selected='true'] {
    background: var(--accent-wash);
    font-weight: 560;
  }
</style>

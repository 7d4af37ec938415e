<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { chosenCovariate } from './choices.ts';
  import type { Headline } from './headlines.ts';

  const { covariate, clear, sentences, rest, pictured }: Headline & { pictured: boolean } =
    $props();
</script>

<li class:pictured>
  <div class="row">
    <h3>{covariate}</h3>
    <span class="badge" data-tone={clear ? 'good' : undefined}>
      {clear ? 'Clear association' : 'No clear association'}
    </span>
    <button
      class="quiet"
      aria-label="Show {covariate}"
      aria-pressed={pictured}
      onclick={() => chosenCovariate.set(covariate)}
    >
      <ChevronRight />
    </button>
  </div>
  {#each sentences as sentence, index (index)}<p>{sentence}</p>{/each}
  {#if rest}<p class="muted small">{rest}</p>{/if}
</li>

<style>
  li {
    position: relative;
    padding: 0.6rem 0.9rem 0.75rem;
    border: 1px solid var(--line);
    border-radius: var(--small-radius);
  }
  li:hover {
    border-color: var(--edge);
  }
  li.pictured {
    border-color: var(--accent);
    box-shadow: 0 0 0 1px var(--accent);
  }
  h3 {
    min-width: 0;
  }
  p {
    margin-top: 0.25rem;
  }
  button {
    margin: 0 -0.5rem 0 auto;
  }
  /* The whole finding can be pressed; once it is chosen, its text can be selected. */
  li:not(.pictured) button::after {
    position: absolute;
    inset: 0;
    content: '';
  }
</style>

<script lang="ts">
  import ChartSpline from '@lucide/svelte/icons/chart-spline';
  import { chosenCovariate } from './choices.ts';

  interface Props {
    covariate: string;
    clear: boolean;
    sentences: string[];
    pictured: boolean;
  }
  const { covariate, clear, sentences, pictured }: Props = $props();
</script>

<li>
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
      <ChartSpline />Show
    </button>
  </div>
  {#each sentences as sentence, index (index)}
    <p class={{ 'muted small': index > 0 || !clear }}>{sentence}</p>
  {/each}
</li>

<style>
  h3 {
    min-width: 0;
  }
  p {
    margin-top: 0.3rem;
  }
  button {
    margin-left: auto;
  }
  button[aria-pressed='true']:enabled {
    background: var(--accent-wash);
    color: var(--accent);
  }
</style>

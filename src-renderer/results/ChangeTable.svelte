<script lang="ts">
  import type { Contrast, Overview } from '../../src-shared/answers/answers.ts';
  import { pairText } from '../../src-shared/figures/kinds/axes.ts';
  import { changeText, isClear } from '../../src-shared/report/findings.ts';
  import { mainQuantities } from '../components/quantities.ts';
  import ScrollBox from '../components/ScrollBox.svelte';

  interface Props {
    label: string;
    overview: Overview;
    /** All of one covariate. */
    contrasts: Contrast[];
  }
  const { label, overview, contrasts }: Props = $props();

  const comparisons = $derived(
    Map.groupBy(contrasts, ({ from, to }) => pairText(from, to).join(' → ')),
  );
</script>

<ScrollBox {label}>
  <table aria-label={label} class:several={comparisons.size > 1}>
    <thead>
      <tr>
        <th scope="col">Measure</th>
        {#each comparisons.keys() as name (name)}<th scope="col">{name}</th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each mainQuantities(overview) as { name, label } (name)}
        <tr>
          <th scope="row">{label}</th>
          {#each contrasts.filter(({ quantity }) => quantity === name) as contrast, index (index)}
            {@const [change, interval] = changeText(contrast).split(/ (?=\()/)}
            <td>
              {#if isClear(contrast)}<strong>{change}</strong>{:else}{change}{/if}
              <span class="muted">{interval}</span>
            </td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
</ScrollBox>
<p class="muted small">The change, with its 95% interval. Green and bold marks a clear one.</p>

<style>
  strong {
    color: var(--accent);
  }
  tbody th {
    font-weight: inherit;
  }
  .several {
    font-size: 0.85rem;
  }
  .several span {
    display: block;
    font-size: 0.78rem;
  }
  .several :is(td, th) {
    padding: 0.35rem 0.5rem;
  }
  .several thead th {
    white-space: normal;
  }
</style>

<script lang="ts">
  import type { Overview } from '../../src-shared/answers/answers.ts';
  import { FINDINGS_CAVEAT } from '../../src-shared/report/findings.ts';
  import Card from '../components/Card.svelte';
  import { bandsText } from '../components/quantities.ts';

  const { overview }: { overview: Overview } = $props();
</script>

<Card title="How to read this">
  <div class="stack tight muted small">
    <p>
      <strong>Power</strong> is how much the signal varies.
      {#if overview.bands.length > 0}
        A band holds the part of it between two frequencies: {bandsText(overview)}.
      {/if}
    </p>
    <p>
      The <strong>95% interval</strong> is where the true change most likely lies. A difference is
      <strong>clear</strong> when its interval leaves out zero.
    </p>
    <p>{FINDINGS_CAVEAT}</p>
  </div>
</Card>

<style>
  strong {
    color: var(--ink);
  }
</style>

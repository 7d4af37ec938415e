<script lang="ts">
  import { findingsByCovariate, FINDINGS_CAVEAT } from '../../src-shared/report/findings.ts';
  import Card from '../components/Card.svelte';
  import Loaded from '../components/Loaded.svelte';
  import Notices from '../components/Notices.svelte';
  import type { OpenRun } from '../state/answers.ts';
  import { load } from '../state/load.svelte.ts';
  import { chosenCovariate } from './choices.ts';
  import Finding from './Finding.svelte';
  import FindingPicture from './FindingPicture.svelte';

  const { run }: { run: OpenRun } = $props();

  const AT_A_TIME = 8;
  let shown = $state(AT_A_TIME);

  const loaded = load(
    () => run,
    async ({ ask, overview }) => {
      const [contrasts, importance] = await Promise.all([
        ask({ kind: 'contrasts' }),
        ask({ kind: 'importance' }),
      ]);
      return { contrasts, findings: findingsByCovariate(overview, contrasts, importance) };
    },
  );
</script>

<Loaded from={loaded}>
  {#snippet children({ contrasts, findings })}
    {@const covariate = chosenCovariate.among(findings.map((finding) => finding.covariate))}
    <div class="findings">
      <Card title="What the model found">
        <ul class="plain divided" aria-label="Findings">
          {#each findings.slice(0, shown) as finding (finding.covariate)}
            <Finding {...finding} pictured={finding.covariate === covariate} />
          {/each}
        </ul>
        {#if findings.length > shown}
          <div><button onclick={() => (shown += AT_A_TIME)}>Show more covariates</button></div>
        {/if}
        <p class="muted small">{FINDINGS_CAVEAT}</p>
      </Card>
      <div class="picture">
        <FindingPicture {run} {covariate} {contrasts} />
      </div>
    </div>
    <Notices notices={run.overview.notices} />
  {/snippet}
</Loaded>

<style>
  .findings {
    display: grid;
    grid-template-columns: minmax(0, 1fr) minmax(0, 1fr);
    gap: var(--gap);
    align-items: start;
  }
  .picture {
    position: sticky;
    top: 1rem;
  }
</style>

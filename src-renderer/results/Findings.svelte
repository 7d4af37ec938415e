<script lang="ts">
  import Card from '../components/Card.svelte';
  import Loaded from '../components/Loaded.svelte';
  import Notices from '../components/Notices.svelte';
  import type { OpenRun } from '../state/answers.ts';
  import { load } from '../state/load.svelte.ts';
  import ChangeTable from './ChangeTable.svelte';
  import { chosenCovariate } from './choices.ts';
  import Finding from './Finding.svelte';
  import FindingPicture from './FindingPicture.svelte';
  import Glossary from './Glossary.svelte';
  import { headlines } from './headlines.ts';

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
      const findings = headlines(overview, contrasts, importance);
      chosenCovariate.set(chosenCovariate.among(findings.map(({ covariate }) => covariate)));
      return { contrasts, findings };
    },
  );
</script>

<Loaded from={loaded}>
  {#snippet children({ contrasts, findings })}
    {@const covariate = chosenCovariate.among(findings.map((finding) => finding.covariate))}
    {@const own = contrasts.filter((contrast) => contrast.covariate === covariate)}
    <div class="with-picture" style:--text="5fr" style:--picture="6fr">
      <div class="stack">
        <Card title="What the model found">
          <ul class="plain stack tight" aria-label="Findings">
            {#each findings.slice(0, shown) as finding (finding.covariate)}
              <Finding {...finding} pictured={finding.covariate === covariate} />
            {/each}
          </ul>
          {#if findings.length > shown}
            <div><button onclick={() => (shown += AT_A_TIME)}>Show more covariates</button></div>
          {/if}
        </Card>
        <Glossary {run} />
      </div>
      <div class="stack">
        <FindingPicture {run} {covariate} contrasts={own} />
        <div class="card stack tight">
          <ChangeTable label="Changes with {covariate}" overview={run.overview} contrasts={own} />
        </div>
      </div>
    </div>
    <Notices notices={run.overview.notices} />
  {/snippet}
</Loaded>

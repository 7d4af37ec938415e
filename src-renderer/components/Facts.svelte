<script lang="ts">
  const { facts }: { facts: { label: string; value: string }[] } = $props();
</script>

<dl>
  {#each facts as { label, value } (label)}
    <div>
      <dt class="muted small">{label}</dt>
      <dd>{value}</dd>
    </div>
  {/each}
</dl>

<style>
  dl {
    display: flex;
    flex-wrap: wrap;
    gap: 0.75rem 2.5rem;
  }
  dd {
    font-size: 1.15rem;
    font-weight: 580;
    font-variant-numeric: tabular-nums;
  }
</style>

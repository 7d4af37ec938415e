<script lang="ts">
  import type { Overview, Quantity, SpectrumAt } from '../../src-shared/answers/answers.ts';
  import type { Assessment } from '../../src-shared/answers/checks.ts';
  import Card from '../components/Card.svelte';
  import DataTable, { type Cell } from '../components/DataTable.svelte';
  import { mainQuantities, rangeText, valueText, withUnit } from '../components/quantities.ts';

  interface Props {
    overview: Overview;
    expected: SpectrumAt;
    assessment: Assessment | null;
  }
  const { overview, expected, assessment }: Props = $props();

  function percentileCell(percentile: number): Cell {
    const text = percentile < 1 ? 'below 1' : percentile > 99 ? 'above 99' : percentile.toFixed(0);
    return Math.abs(percentile - 50) > 47.5 ? { text, caution: 'outside the 95% range' } : text;
  }

  function rowOf(quantity: Quantity): Cell[] {
    const own = assessment?.quantities.find(({ name }) => name === quantity.name);
    const range = own?.expected ?? (expected.individual ?? expected).quantities[quantity.name];
    return [
      withUnit(quantity),
      valueText(quantity, range.mean),
      rangeText(quantity, range),
      ...(own ? [valueText(quantity, own.value), percentileCell(own.percentile)] : []),
    ];
  }
</script>

<Card
  title={assessment ? 'Where this person stands' : 'What to expect of such a person'}
  lead="{assessment
    ? 'A percentile of 30 means that 30% of people like them have a lower value. '
    : ''}For research: this is not a diagnosis."
>
  <DataTable
    label="Power in each band"
    header={[
      'Measure',
      'Typical',
      assessment || expected.individual ? 'Range of 95% of people' : '95% interval of the average',
      ...(assessment ? ['This person', 'Percentile'] : []),
    ]}
    rows={mainQuantities(overview).map(rowOf)}
    numbersFrom={1}
  />
</Card>

import type { ReactNode } from 'react';
import { clusterColor } from '@/app/charts/colors';
import { DataTable, type DataColumn } from '@/app/charts/data-table';
import { useScene } from '@/app/model/scene';
import { useSelector } from '@/app/model/selection';
import { isAdditive } from '@/app/ui/keys';
import { Swatch } from '@/app/ui/marks';
import { formatPercent } from '@/engine/number-format';
import { DOUBTS, type Standing } from '@/engine/strategies/agreement';
import type { Method } from '@/engine/strategies/distances';
import { METHOD_NAMES } from '@/engine/strategies/view-model';

/** Where each method puts each person. The doubtful come first. */
export function People({
  by,
  methods,
  standings,
}: {
  by: Method;
  methods: readonly Method[];
  standings: readonly Standing[];
}): ReactNode {
  const { selectedAnywhere } = useScene();
  const select = useSelector();
  const columnOf = (method: Method): DataColumn<Standing> => ({
    name: `By ${METHOD_NAMES[method].toLowerCase()}`,
    isText: true,
    sortValue: ({ placings }) => String(placings[method]),
    cell({ placings }) {
      const placing = placings[method];
      return (
        <td className="name">
          {typeof placing === 'number' ? (
            <span className="row">
              <Swatch round color={clusterColor(placing)} />
              Group {placing + 1}
            </span>
          ) : (
            <span className={placing === 'outlier' ? 'outlier' : 'muted'}>{placing}</span>
          )}
        </td>
      );
    },
  });
  const columns: DataColumn<Standing>[] = [
    {
      name: 'Participant',
      isText: true,
      sortValue: ({ participant }) => participant,
      cell: ({ participant }) => (
        <th scope="row">
          <button
            aria-pressed={selectedAnywhere.includes(participant)}
            onClick={(event) => select.participants([participant], isAdditive(event))}
          >
            {participant}
          </button>
        </th>
      ),
    },
    ...[by, ...methods.filter((method) => method !== by)].map(columnOf),
    {
      name: 'Stability',
      sortValue: ({ stability }) => stability,
      cell: ({ stability }) => <td>{stability === null ? '–' : formatPercent(stability)}</td>,
    },
    {
      name: 'Doubt',
      isText: true,
      sortValue: ({ doubt }) => doubt,
      cell: ({ doubt }) => <td className="name">{doubt && DOUBTS[doubt]}</td>,
    },
  ];
  const rows = standings.toSorted((a, b) => Number(!a.doubt) - Number(!b.doubt));
  return <DataTable label="Where each method puts each participant" rows={rows} columns={columns} />;
}

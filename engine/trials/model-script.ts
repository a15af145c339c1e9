// The way from the long table into R and Python: a codebook, and scripts that fit the mixed model which the design calls for.
import { snakeCase, type Cell, type Table } from '@/engine/csv';
import { InputError } from '@/engine/input-error';
import { AOI_METRIC_NAMES } from '@/engine/metrics/names';
import { groupBy } from '@/engine/recording/scanpath';
import { compareNames, listSome, quote } from '@/engine/words';
import { expand, type LongTable } from './long-table';

const MEANINGS: Partial<Record<string, string>> = {
  ...Object.fromEntries(
    Object.entries(AOI_METRIC_NAMES).map(([key, [name, unit]]) => [
      snakeCase(key),
      `${name}${unit === 'ms' ? ', in ms' : ''}`,
    ]),
  ),
  participant: 'The participant',
  stimulus: 'The stimulus, which the script takes as the item',
  trial: 'The trial',
  aoi: 'The AOI or the role that the row is about',
  period_ms: 'The length of the analysed period, in ms',
  dwell_share: 'Dwell time as a share, from 0 to 1',
  fixation_ms: 'The time of its fixations, without the saccades between them, in ms',
  longest_fixation_ms: 'Its longest fixation, in ms',
  first_fixation_duration_ms: 'The duration of its first fixation, in ms',
  pupil: 'The mean pupil size during its fixations, in the tracker’s unit',
  pupil_change: 'The trial’s mean cleaned pupil size less its baseline, in the tracker’s unit',
};

export function codebookOf(table: LongTable): Table {
  const { columns, rows } = expand(table);
  const seen = columns.map(() => new Set<Cell>());
  for (const row of rows) for (const [c, cell] of row.entries()) if (cell !== null) seen[c].add(cell);
  const isVariable = (c: number): boolean => c >= 3 && c < table.trialColumns.length;
  return {
    columns: ['column', 'meaning', 'values'],
    rows: columns.map((name, c) => {
      const numbers = Float64Array.from([...seen[c]].filter((cell) => typeof cell === 'number')).sort();
      const values =
        numbers.length > 0
          ? `${numbers[0]} to ${numbers.at(-1)}`
          : listSome([...seen[c]].map(String).sort(compareNames), 12);
      return [name, isVariable(c) ? 'A variable of the trial or the participant' : (MEANINGS[name] ?? ''), values];
    }),
  };
}

export interface Model {
  /** A column of the table, taken in the rows of one AOI. */
  outcome: string;
  aoi: string;
  /** Columns of the trials. */
  factors: string[];
}

/** The factors that get a random slope for participants and for items: those that vary within most of them. */
function slopesOf({ trialColumns, trials }: LongTable, factors: readonly string[]): string[][] {
  return [0, 1].map((unit) => {
    const units = [...groupBy(trials, (cells) => String(cells[unit])).values()];
    return factors.filter((name) => {
      const c = trialColumns.indexOf(name);
      return 2 * units.filter((own) => new Set(own.flatMap((cells) => cells[c] ?? [])).size > 1).length >= units.length;
    });
  });
}

/** R and Python read a string as JSON writes it. */
const text = (value: string): string => JSON.stringify(value);

/** A formula cannot take every name that a column can have. */
const plain = (name: string): string => `${/^[a-z]/i.test(name) ? '' : 'x'}${name.replace(/\W+/g, '_')}`;

/** The random effects: participants and stimuli, where there are several. */
function unitsOf(table: LongTable, { outcome, factors }: Model): string[] {
  const unknown = [
    ...factors.filter((name) => !table.trialColumns.includes(name)),
    ...(table.columns.includes(outcome) ? [] : [outcome]),
  ];
  if (unknown.length > 0) throw new InputError(`The table has no column ${quote(unknown[0])}.`);
  return ['participant', 'stimulus'].filter((_, unit) => new Set(table.trials.map((cells) => cells[unit])).size > 1);
}

/** The scripts read "trials.csv", in the folder in which they are run. */
export function rScriptOf(table: LongTable, model: Model): string {
  const { outcome, aoi, factors } = model;
  const units = unitsOf(table, model);
  const slopes = slopesOf(table, factors);
  const formula = (withSlopes: boolean): string =>
    [
      `${outcome} ~ ${factors.map(plain).join(' * ') || '1'}`,
      ...units.map(
        (unit) =>
          `(${['1', ...(withSlopes ? slopes[Number(unit === 'stimulus')].map(plain) : [])].join(' + ')} | ${unit})`,
      ),
    ].join(' + ');
  return `# A linear mixed model of the long table. It is a starting point: look at its residuals, and for a count or a share
# consider glmer(). It needs the package lmerTest.
library(lmerTest)

trials <- read.csv("trials.csv", check.names = FALSE, na.strings = "", encoding = "UTF-8")
trials <- trials[trials$aoi == ${text(aoi)}, ]
${[...units, ...factors].map((name) => `trials$${plain(name)} <- factor(trials[[${text(name)}]])`).join('\n')}

# With these contrasts, each effect is tested at the mean of the other factors.
options(contrasts = c("contr.sum", "contr.poly"))

# A factor has a random slope where it varies within participants, or within stimuli.
model <- try(lmer(${formula(true)}, data = trials))
if (inherits(model, "try-error")) {
  message("There are too few trials for the slopes. This model has intercepts only, so its p may be too small.")
  model <- lmer(${formula(false)}, data = trials)
}

print(summary(model))
print(anova(model))
`;
}

export function pythonScriptOf(table: LongTable, model: Model): string {
  const { outcome, aoi, factors } = model;
  const slopes = slopesOf(table, factors);
  const components = unitsOf(table, model).flatMap((unit) => [
    `"${unit}": "0 + C(${unit})"`,
    ...slopes[Number(unit === 'stimulus')].map(
      (name) => `"${unit}:${plain(name)}": "0 + C(${unit}):C(f_${plain(name)})"`,
    ),
  ]);
  return `# A linear mixed model of the long table. It needs pandas and statsmodels, and is slow for many thousands of trials.
# Its p values are from Wald's tests, which are too small with few participants or stimuli. Prefer model.R then.
import pandas as pd
import statsmodels.formula.api as smf

factors = {${factors.map((name) => `"f_${plain(name)}": ${text(name)}`).join(', ')}}
trials = pd.read_csv("trials.csv", dtype=str, keep_default_na=False, na_values=[""])
trials = trials[trials["aoi"] == ${text(aoi)}].dropna(subset=[${text(outcome)}, *factors.values()])
trials = trials.assign(${outcome}=trials[${text(outcome)}].astype(float), **{key: trials[name] for key, name in factors.items()})

# Crossed random effects are variance components of one group. A factor's effect can differ between the participants,
# or the stimuli, within which it varies.
components = {
${components.map((each) => `    ${each},`).join('\n')}
}
formula = "${outcome} ~ ${factors.map((name) => `C(f_${plain(name)}, Sum)`).join(' * ') || '1'}"
model = smf.mixedlm(formula, trials, groups=[0] * len(trials), re_formula="0", vc_formula=components)
print(model.fit().summary())
`;
}

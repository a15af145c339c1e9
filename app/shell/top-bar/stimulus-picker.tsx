import { ChevronDown } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { showStimulus } from '@/app/model/navigation';
import { useScene } from '@/app/model/scene';
import { useStudy } from '@/app/model/study';
import { Cover } from '@/app/ui/cover';
import { matchesSearch, SearchField, Select } from '@/app/ui/fields';
import { Popover, PopoverChoice } from '@/app/ui/popover';
import { reveal } from '@/app/ui/reveal';
import { count } from '@/engine/words';

const MAX_LEVELS = 12;

function Choices(): ReactNode {
  const { study, session } = useStudy();
  const current = useScene().stimulus;
  const [search, setSearch] = useState('');
  const [filter, setFilter] = useState('');
  // Stimuli fall into groups by those of their attributes that have few values.
  const groups = new Map<string, Set<string>>();
  for (const { name, of, levels, values } of study.attributes) {
    if (of !== 'stimulus' || levels.length > MAX_LEVELS) continue;
    for (const level of levels)
      groups.set(
        `${name}: ${level}`,
        new Set(values.flatMap(([stimulus, value]) => (value === level ? [stimulus] : []))),
      );
  }
  const found = study.stimuli.filter(
    ({ name }) => matchesSearch(name, search) && (groups.get(filter)?.has(name) ?? true),
  );
  return (
    <>
      <header className="row">
        <SearchField label="Search stimuli" value={search} onChange={setSearch} />
        {groups.size > 0 && (
          <Select
            bare
            label="Show only"
            value={filter}
            options={[
              ['', 'All stimuli'],
              ...[...groups].map(([name, members]): [string, string] => [name, `${name} (${members.size})`]),
            ]}
            onChange={setFilter}
          />
        )}
        <span className="muted">
          {count(study.stimuli.length, 'stimulus', 'stimuli')}, {study.stimuli.filter(({ media }) => media).length} with
          an image
        </span>
      </header>
      <div className="stimuli-grid">
        {found.map((stimulus) => (
          <PopoverChoice
            key={stimulus.name}
            ref={stimulus === current ? reveal : undefined}
            title={stimulus.name}
            aria-current={stimulus === current}
            onClick={() => stimulus !== current && showStimulus(session, stimulus.name)}
          >
            <Cover className="thumbnail" media={stimulus.media} />
            <span className="clip">{stimulus.name}</span>
            <span className="muted">{count(stimulus.participants.length, 'participant')}</span>
          </PopoverChoice>
        ))}
        {found.length === 0 && <p className="muted">No stimulus has this in its name.</p>}
      </div>
    </>
  );
}

export function StimulusPicker(): ReactNode {
  const { stimulus } = useScene();
  return (
    <Popover
      label="Stimuli"
      className="stimuli"
      align="start"
      trigger={
        <button className="button stimulus-button" aria-label={`Stimulus: ${stimulus.name}`}>
          <Cover className="thumbnail" media={stimulus.media} />
          <span className="clip grow">{stimulus.name}</span>
          <ChevronDown />
        </button>
      }
    >
      <Choices />
    </Popover>
  );
}

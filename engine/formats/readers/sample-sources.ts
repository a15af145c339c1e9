// Programs whose tables of samples are known. Each says only how it differs from a plain table.
import type { Header } from '@/engine/formats/table/header';
import type { RoleNames } from '@/engine/formats/table/roles';
import type { Row } from '@/engine/formats/table/row';
import type { Head } from '@/engine/formats/head';
import type { Coordinates } from '@/engine/formats/options';
import type { Size } from '@/engine/recording/scanpath';
import { surfaceIn } from './pupil-core';

/** A rectangle on the screen, by its bottom left corner, with y running upwards. */
export interface Zone extends Size {
  name: string;
  x: number;
  y: number;
  isScreen: boolean;
}

/** In names of columns, # stands for the axis and @ for the eye. */
export interface SampleSource {
  name: string;
  matches(header: Header, head: Head): unknown;
  /** They go before the usual names. */
  names?: Pick<RoleNames, 'participant' | 'trial' | 'start'>;
  position?: string;
  eyePosition?: string;
  /** The columns in which the tracker says what the eye did, numbers that, and names the AOI. */
  movement?: { kind: string; index: string; aoi: string };
  /** Returns a test for rows that hold no gaze. It gives the name of their event, which may be empty. */
  otherRows?(header: Header): (row: Row) => string | undefined;
  /** Returns a reader of the rows that define AOIs. */
  zones?(header: Header): (row: Row) => Zone | undefined;
  stimulusOf?(fileName: string): string;
  /** The size of the moving camera's picture, of which positions are fractions. */
  sceneCamera?: Size;
  coordinates?: Coordinates;
  /** Columns that are the tracker's own business, and no variables. */
  technical?: RegExp;
}

const GLASSES_CAMERA = { width: 1920, height: 1080 };

const without =
  (name: string): NonNullable<SampleSource['otherRows']> =>
  (header) => {
    const column = header.find(name);
    return (row) => (column && row.cell(column.index) === '' ? '' : undefined);
  };

export const SAMPLE_SOURCES: readonly SampleSource[] = [
  {
    name: 'E-Prime',
    matches: (header) => header.find('TETTime', 'XGazePosLeftEye', 'GazePointPositionDisplayXLeftEye'),
    names: { start: 'TETTime, RTTime' },
    eyePosition: '# gaze pos @ eye, gaze point position display # @ eye',
    technical: /^(ID|Cursor.|Timestamp.*|Distance.*|RTTime.*)$/,
  },
  {
    name: 'PyGaze',
    matches: (header, head) => header.has('fix', 'state', 'rawx', 'avgx') || /^pygaze initiation/.test(head.lines[0]),
    position: 'avg #',
    technical: /^(fix|state|[LR]?(raw|avg)[xy])$/,
  },
  {
    name: 'Tobii SDK',
    matches: (header) => header.find('left_gaze_point_on_display_area_x', 'right_gaze_point_on_display_area_x'),
    // Titta stamps its messages with the system's clock.
    names: { start: 'system_time_stamp, device_time_stamp' },
    technical: /openness|available/,
  },
  {
    name: 'SMI BeGaze raw data',
    matches: (header) =>
      header.has('RecordingTime') && header.columns.some(({ key }) => key.startsWith('pointofregard')),
    position: 'point of regard binocular #',
    movement: { kind: 'category @', index: 'index @', aoi: 'AOI name @' },
    otherRows(header: Header) {
      const group = header.find('Category Group');
      const texts = ['Annotation Name', 'Content', 'Category Binocular', 'Category Right', 'Category Left'].flatMap(
        (name) => header.find(name) ?? [],
      );
      return (row) =>
        !/^(information|annotation|trigger)/i.test(row.text(group))
          ? undefined
          : (texts.map(({ index }) => row.cell(index).trim()).find((text) => !/^-?$/.test(text)) ?? '');
    },
    technical:
      /^(Category|Index|AOI|Export|Trial Start|Tracking|Port|Annotation|Content|Mouse|Scroll|Time of|Video|Point)/i,
  },
  {
    name: 'EyeLink Data Viewer samples',
    matches: (header) =>
      header.has('TIMESTAMP') && header.find('RECORDING_SESSION_LABEL', 'SAMPLE_INDEX', 'SAMPLE_MESSAGE'),
    names: { participant: 'RECORDING_SESSION_LABEL, DATA_FILE', trial: 'TRIAL_INDEX, TRIAL_LABEL', start: 'TIMESTAMP' },
    technical: /^(LEFT|RIGHT|AVERAGE|SAMPLE|HTARGET|RESOLUTION|IP)_/,
  },
  {
    name: 'iMotions',
    matches: (header) => header.has('StudyName', 'StimulusName', 'EventSource'),
    names: { participant: 'Name', start: 'TimeSignal' },
  },
  {
    name: 'Gorilla',
    matches: (header) => header.has('spreadsheet_row') && header.find('x_pred', 'x_pred_normalised'),
    names: { trial: 'spreadsheet_row', start: 'time_stamp, time_elapsed' },
    otherRows(header: Header) {
      const type = header.find('type');
      return (row) => (!type || row.is(type, 'prediction') ? undefined : '');
    },
    zones(header: Header) {
      const name = header.find('zone_name');
      const box = ['x', 'y', 'width', 'height'].map((part) => header.find(`zone_${part}`));
      return (row) => {
        const [x, y, width, height] = box.map((column) => row.numberOrNaN(column));
        const own = row.text(name);
        // "gorilla" is the whole stage.
        return own && own !== 'gorilla' && width > 0 && height > 0
          ? { name: own, x, y, width, height, isScreen: own === 'screen' }
          : undefined;
      };
    },
    coordinates: 'bottom-left',
    technical: /^(type|filename|convergence|face_conf|zone_.*)$/,
  },
  {
    name: 'PsychoPy ioHub',
    matches: (header) => header.has('device_time', 'logged_time', 'time'),
    otherRows(header: Header) {
      const [trial, message] = [header.find('trial'), header.find('message')];
      const isBare = without('device_time')(header);
      return (row) =>
        trial && row.text(trial) === '' ? '' : message && isBare(row) === '' ? row.cell(message.index) : undefined;
    },
    coordinates: 'centre',
    technical: /_id$|^type$|delay|confidence|status|angle|raw|ppd|velocity|eye_cam/,
  },
  {
    name: 'Pupil Labs gaze on a surface',
    matches: (header) => header.find('gaze position on surface x normalized', 'gaze position in reference image x'),
    names: { participant: 'recording id' },
    position: 'gaze position on surface # normalized, gaze position in reference image #',
    stimulusOf: (name) => surfaceIn(name) || 'Surface',
    technical: / id$/,
  },
  {
    name: 'Pupil Labs gaze',
    matches: (header) => header.has('timestamp [ns]', 'gaze x [px]'),
    names: { participant: 'recording id' },
    sceneCamera: { width: 1600, height: 1200 },
    technical: /./,
  },
  {
    name: 'Pupil Core gaze on a surface',
    matches: (header) => header.has('gaze_timestamp', 'x_norm'),
    names: { start: 'gaze_timestamp' },
    position: '# norm',
    stimulusOf: (name) => surfaceIn(name) || 'Surface',
    coordinates: 'bottom-left',
    technical: /on_surf|confidence/,
  },
  {
    name: 'Pupil Core gaze',
    matches: (header) =>
      header.has('norm_pos_x', 'confidence') && !header.has('diameter') && header.find('gaze_timestamp', 'timestamp'),
    names: { start: 'gaze_timestamp' },
    position: 'norm pos #',
    sceneCamera: { width: 1280, height: 720 },
    technical: /./,
  },
  {
    name: 'Tobii Pro Glasses 3',
    matches: (header) => header.has('timestamp', 'data gaze2d x'),
    position: 'data gaze2d #',
    sceneCamera: GLASSES_CAMERA,
    technical: /./,
  },
  {
    name: 'Tobii Pro Glasses 2',
    matches: (header) => header.has('ts', 'gidx', 'gp x'),
    names: { start: 'ts' },
    position: 'gp #',
    otherRows: without('gp x'),
    sceneCamera: GLASSES_CAMERA,
    technical: /./,
  },
];

export const sourceOf = (header: Header, head: Head): SampleSource | undefined =>
  SAMPLE_SOURCES.find((source) => source.matches(header, head));

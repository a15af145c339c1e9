// What people call the columns of their own tables.
import type { RoleNames } from '@/engine/formats/table/roles';

export const onAxis = (names: string, axis: string): string => names.replaceAll('#', axis);

const FIXATION_POSITION =
  'mapped fixation point #, fixation point #, fixation position #, fixation #, fix #, # fix, #, # position, position #, pos #, # pos, # coordinate, # coord, location #, start #, mean #, avg #, gaze #, gaze point #';
const GAZE_POSITION =
  'gaze #, gaze point #, # gaze, gaze position #, gaze pos #, por #, b por #, #, # position, position #, pos #, # pos, # coordinate, # coord, # pred, screen #';
/** @ stands for the eye, written out or as its initial. */
const EYE_POSITION =
  '@ gaze #, gaze # @, gaze @ #, @ gaze point #, gaze point @ #, gaze point # @, @ gaze pos 2d #, point of regard @ #, @ por #, @ eye #, @ #, # @, @ gaze point on display area #';

export const WHO_AND_WHAT = {
  participant:
    'participant, participant name, participant id, subject, subject id, subject name, subject nr, subj, user, user id, observer, respondent, pid, sub',
  stimulus:
    'stimulus, stimuli, stimulus name, stimuli name, stimulus id, image, image name, media, media name, picture, stim, scene',
  trial: 'trial, trial id, trial index, trial number, trial nr, trial no',
} satisfies RoleNames;

/** A vendor's names, and after them those of columns that people add to its export. */
export const withAddedColumns = (names: RoleNames): RoleNames => ({
  ...names,
  ...Object.fromEntries(
    (['participant', 'stimulus', 'trial'] as const).map((role) => [
      role,
      [names[role], WHO_AND_WHAT[role]].filter(Boolean).join(', '),
    ]),
  ),
});

export const FIXATION_NAMES = {
  ...WHO_AND_WHAT,
  start:
    'start t, start, start time, onset, onset time, fixation start, fixation onset, fix start, start timestamp, timestamp, time, begin, t',
  duration: 'duration, fixation duration, fix duration, fix dur, dur, event duration, gaze event duration',
  end: 'end t, end, end time, offset, fixation end, fix end, end timestamp, stop',
  x: onAxis(FIXATION_POSITION, 'x'),
  y: onAxis(FIXATION_POSITION, 'y'),
  aoi: 'aoi, aoi name, aoi label, area of interest, interest area, roi',
} satisfies RoleNames;

export const SAMPLE_NAMES = {
  ...WHO_AND_WHAT,
  start:
    'time, timestamp, t, recording time, recording timestamp, sample time, device time stamp, system time stamp, time stamp, time from trial onset, trial time, time in trial',
  x: onAxis(GAZE_POSITION, 'x'),
  y: onAxis(GAZE_POSITION, 'y'),
} satisfies RoleNames;

export const forEye = (names: string, eye: string): string =>
  [eye, eye[0]].map((word) => names.replaceAll('@', word)).join(', ');

export const eyePosition = (eye: string): RoleNames => ({
  x: forEye(onAxis(EYE_POSITION, 'x'), eye),
  y: forEye(onAxis(EYE_POSITION, 'y'), eye),
});

export const GPS_NAMES = {
  participant:
    'trip id, trip, track id, track, trajectory id, individual local identifier, individual, animal id, animal, participant, subject, tag id, vehicle id, vehicle, device id, user id, user, name',
  start: 'timestamp, time, date time, t, utc',
  x: 'longitude, lon, long, lng, location long',
  y: 'latitude, lat, location lat',
} satisfies RoleNames;

export const PUPIL_NAMES =
  'pupil, pupil size, pupil diameter, pupil area, pupil diameter mm, pupil size mm, diameter, psize';
export const EYE_PUPIL_NAMES =
  '@ pupil, pupil @, @ pupil size, pupil size @, @ pupil diameter, pupil diameter @, @ pupil diameter mm, pupil diameter @ mm, @ pupil dm, @ pupil area, diameter pupil @ eye, pupil diameter @ eye, @ pupil measure 1, data eye @ pupil diameter, @ psize';
export const MESSAGE_NAMES =
  'message, msg, sample message, event, event name, marker, trigger, annotation, phase, subphase';

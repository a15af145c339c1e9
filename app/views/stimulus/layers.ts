export const LAYERS = {
  gaze: 'Gaze plot',
  heat: 'Heat map',
  both: 'Gaze and heat',
  difference: 'Difference',
  none: 'AOIs only',
};

export type AoiFileKind = 'own' | 'ias' | 'smi' | 'viper' | 'tobii';

/** Recognises an AOI file by the start of its text. */
export function aoiFileKind(start: string): AoiFileKind | null {
  if (/^\s*\{/.test(start)) return /"aois"\s*:/.test(start) ? 'own' : /"Aois"\s*:/.test(start) ? 'tobii' : null;
  if (/<ArrayOfDynamicAOI\b/.test(start)) return 'smi';
  if (/<viper\b/.test(start)) return 'viper';
  return /^[-\d \t]*(RECTANGLE|ELLIPSE|FREEHAND)[ \t]+\S+[ \t]+-?\d/im.test(start) ? 'ias' : null;
}

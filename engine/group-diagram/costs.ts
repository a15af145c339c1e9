// What a diagram costs, in points. With points alone it becomes scattered sticks, and with representatives alone tangles.

export const REPRESENTATIVE_COST = 20;
/** A break is where a scanpath's way leaves one representative for the next. */
export const BREAK_COST = 0.4;

/** The engine's messages name the command-line option in brackets. On the page, the control is beside them. */
export const forPage = (message: string): string => message.replace(/ \(--[^)]*\)/g, '');

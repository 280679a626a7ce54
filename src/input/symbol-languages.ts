/** The symbol languages, by the extension of their scripts. */
export const LANGUAGES = ['gdl', 'sym', 'mlc'] as const;
export type Language = (typeof LANGUAGES)[number];

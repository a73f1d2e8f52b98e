/** A HolidayTable as JSON, gzipped and in base64. The build writes it. */
export const base64: string;

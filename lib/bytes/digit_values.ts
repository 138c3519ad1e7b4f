/** The value of each ASCII hexadecimal digit, and 255 for any other byte. */
export const DIGIT_VALUES = Uint8Array.from(
  { length: 256 },
  (_, char) => "0123456789abcdef".indexOf(String.fromCharCode(char).toLowerCase()),
);

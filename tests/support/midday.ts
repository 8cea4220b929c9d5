/** Moves to the time zone where it is now midday, so that lines of the last hour are today's whenever a test runs. */
export function moveToMidday() {
  // These names count hours west of UTC.
  const west = new Date().getUTCHours() - 12;
  process.env.TZ = `Etc/GMT${west < 0 ? '' : '+'}${west}`;
}

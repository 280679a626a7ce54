// Which of the two readers holds the drawing.

const FORMAT = memory.data(1);

export function setFormat(isDwg: bool): void {
  store<bool>(FORMAT, isDwg);
}

export function isDwg(): bool {
  return load<bool>(FORMAT);
}

/** The package gives its source as its types, and that does not compile with our settings. package.json leads here. */
export default class Constrainautor {
  constructor(triangulation: object);
  constrainOne(from: number, to: number): number;
}

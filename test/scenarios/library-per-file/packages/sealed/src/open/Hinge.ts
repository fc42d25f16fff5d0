export class Hinge {
  oiled = true;
}

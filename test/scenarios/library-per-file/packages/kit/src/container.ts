import { Container, token } from 'plainwire';

export interface Theme {
  colour: string;
}

export interface Font {
  family: string;
}

class Banner {
  constructor(readonly theme: Theme) {}
}

export const createContainer = (): Container => new Container();
export const bannerFrom = (container: Container): object => container.get(Banner);
export const fontFrom = (container: Container): Font => container.get(token<Font>());

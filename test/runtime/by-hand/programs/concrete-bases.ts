import { Container } from 'plainwire';
export class Theme {}
export class Page {
  constructor(readonly theme: Theme) {}
}
export class About extends Page {}
export class Team extends About {}
export class Framed extends Page {
  constructor(
    theme: Theme,
    readonly inner: Page,
  ) {
    super(theme);
  }
}
export class Sitemap {
  constructor(
    readonly pages: Page[],
    readonly about: About,
    readonly byName: Record<string, About>,
  ) {}
}
export function byHand() {
  const theme = new Theme(),
    about = new About(theme),
    team = new Team(theme);
  return new Sitemap(
    [about, new Framed(theme, new Page(theme)), team],
    about,
    Object.assign(Object.create(null), { Team: team }),
  );
}
export const wired = () => new Container().get(Sitemap);

export interface Mailer {
    via: string;
}
export interface Session {
    user: string;
}
export interface Plugin {
    name: string;
}
export interface Store<T> {
    all(): T[];
}
export interface Hidden {
    hidden: true;
}
export type MailerSource = () => Mailer;
export type Port = number & {
    readonly brand: 'port';
};

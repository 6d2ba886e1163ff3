import { looksLikePassword, looksRandom } from './randomness';
import { isPlaceholder, type SecretSpan, spansOf } from './span';

const ARGUMENT = /(?:'([^'\n]{1,200})'|"([^"\n]{1,200})"|([^\s"'`]{1,200}))/.source;

/** The argument that follows `lead`, somewhere in a call of `program`. */
const argumentOf = (program: RegExp, lead: RegExp): RegExp =>
  new RegExp(
    String.raw`\b(?:${program.source})\b(?:[^\n;|&]|(?<=\\)\n){0,200}? (?:${lead.source})${ARGUMENT}`,
    'dg',
  );

/** Places where any word is a password. */
const CERTAIN = [
  /\bcurl\b[^\n]{0,200}? (?:-u ?|--user[ =])["']?[^\s:]{1,100}:([^\s"'`]+)/dg,
  argumentOf(/mysql(?:dump|admin)?|mariadb|7za?/, /-p/),
  /\bsshpass -p ?["']?([^\s"'`]+)/dg,
  argumentOf(/(?:docker|podman|az|oc|registry) login|mongo(?:sh|dump|restore|export|import)?/, /-p ?/),
  argumentOf(/(?:redis|valkey)-cli/, /-a /),
  argumentOf(/sqlcmd|bcp|mosquitto_[ps]ub|(?:un)?zip|ipmitool/, /-P /),
  argumentOf(/ldap[a-z]{3,7}/, /-w /),
  argumentOf(/smbclient|rpcclient/, /-U ?["']?[^\s%]{1,60}%/),
  /\b(?:IDENTIFIED (?:WITH \w{1,40} )?BY|(?:WITH|ENCRYPTED|LOGIN) PASSWORD) '([^'\n]{1,200})'/dgi,
  /\b(?:echo|printf)(?: -n)? ["']?([^\s"'`|]{1,200})["']? ?\|[^\n|]{0,120}?(?:--password-stdin|--with-token|sudo -S|chpasswd)/dg,
  /\bPIN(?: code)?(?: (?:for|of)(?: \w{1,20}){1,3})?(?: is:?| ist| es|:| ?=) ?["'`]?(\d{4,8})\b/dg,
  /:([^\s:@"'`]{1,200})@tcp\(/dg,
];

/** Places where other things stand too, so the value must look like a secret. */
const LIKELY = [
  new RegExp(`(?<![^ ])-[aAkKpPwW] ${ARGUMENT}`, 'dg'),
  /(?<![^ ])(?:-[uUa]|--(?:user|auth|creds))[ =]["']?[\w.@-]{1,60}[:,%]([^\s"'`]{1,200})/dg,
  /\b(?:sqlplus|expdp|impdp|rman) (?:\S{1,20} )?\w{1,40}\/([^\s"'`]{1,200})@/dg,
  /(?:\blogin|\bAUTH|\brequirepass|\bmasterauth|(?:store|key)pass) ["']?([^\s"'`]{1,200})/dg,
  /:\d{4,5}:[\w*-]{1,64}:[\w*.-]{1,64}:([^\s"'`]{1,200})/dg,
  /:\/\/([\w-]{16,200}):?@/dg,
];

const PATH_OR_PORT = /^[~.]?\/|\/(?:\$|[a-z]{3})|^[\d.]+:|:\d{2}|\s/;

/** Passwords that only their place in a command or a client's file gives away. */
export function findSecretsInCommands(text: string): SecretSpan[] {
  const found = (patterns: RegExp[], fits: (value: string) => boolean): SecretSpan[] =>
    patterns
      .flatMap((pattern) => spansOf(text, pattern, 'password'))
      .filter(({ start, end }) => !isPlaceholder(text.slice(start, end)) && fits(text.slice(start, end)));
  return [
    ...found(CERTAIN, (value) => !/^(?:password|pass|-.*)$/i.test(value)),
    ...found(
      LIKELY,
      (value) => !PATH_OR_PORT.test(value) && (looksLikePassword(value) || looksRandom(value)),
    ),
  ];
}

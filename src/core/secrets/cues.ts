/** Words for what a person chooses, and which may therefore look like anything. */
export const PASSWORD_NAME =
  /pass(?:w(?:or[dt]|d)|phrase|code)|(?<![a-z])(?:pwd?|pass)|kennwort|contrase[ñn]a|mot de passe|(?<![a-z])(?:senha|mdp|parola)|palavra-passe|wachtwoord|l[öø]senord|adgangskode|salasana|has[łl]o|heslo|jelszó|[şŞ]ifre(?:si)?|kata sandi|mật khẩu|парол[ьяе]м?|密[码碼]|口令|パスワード|暗証番号|비밀번호|암호|पासवर्ड|كلمة (?:المرور|السر)|סיסמה/;

/** Words for what a machine draws. Most have harmless meanings too, so they count only beside a random value. */
const KEY_NAME =
  /secre[tc]|token|credential|(?<!(?:public|primary|foreign|cache|idempotency|partition|sort|pub)[-_ ]?)keys?(?![a-z])|auth(?!or(?!i[sz]))|bearer|cookie|sess(?:ion)?(?:[-_]?id)?=(?!=)|webhook|signature|licen[cs]e|recovery|(?:backup|access|unlock|activation) code|connection string|(?<![a-z])(?:creds?|sk|sid|sig|t?otp|[2m]fa|seed|salt|pepper|hmac|psk|pat|dsn|jwt|sas|unseal)(?![a-z])|schl[üu]ssel|geheim|zugangs|clave|llave|chave|chiave|segre[dt]o|cl[ée]f?(?![a-z])|jeton|sleutel|nyckel|klucz|klíč|anahtar|kunci|khóa|ключ|токен|секрет|[密秘][钥鑰]|令牌|凭[证据]|鍵|キー|トークン|シークレット|키|토큰|시크릿|कुंजी|टोकन|مفتاح|מפתח/;

/** Words after which a user's name and password tend to follow. */
const LOGIN =
  /\b(?:log(?:ged)?[ -]?(?:in|on)|sign(?:ed)?[ -]?in|creds?|credentials?|accounts?|admin|root|user(?:name)?|auth|wi-?fi|wlan|identified by)\b|anmeld|zugang|usuario|identifiant|acesso|логин|账号|登录|ログイン|계정/;

export const PASSWORD_CUE = new RegExp(`(?:${PASSWORD_NAME.source})(?!(?:ed|es|ing|ive|through))`, 'i');
export const KEY_CUE = new RegExp(KEY_NAME, 'i');
export const LOGIN_CUE = new RegExp(LOGIN, 'i');

// In all the word lists, a hyphen joins the words of a phrase and a bar joins spellings of one thing.

/** Words that shape a sentence without being its subject matter. */
export const GRAMMAR = {
  filler: `please just really simply currently now still today also too very actually generally usually
    typically normally always ever again anymore here there even already directly explicitly strictly
    properly exactly about-to approximately roughly around then instead longer-term ideally
    from-now-on going-forward these-days at-all at-the-moment right-now for-now as-well by-default make-sure
    be-sure ensure remember-to remember note note-that important fyi heads-up gotcha tip reminder try-to at-all-times in-general
    as-a-rule under-any-circumstances whenever-possible where-possible if-possible consistently entirely
    completely fully out back itself own both either not-only first-of-all feel-free-to recently yesterday last-week last-month last-quarter last-year
    last-sprint last-spring last-summer last-winter definitely absolutely
    immer toujours siempre sempre всегда никогда ne bitte`,
  determiner: `the a an our your my its their his her this these those each every all some such that 's`,
  pronoun: 'we you i it they he she them us me',
  copula: 'is are was were be been being am = ist sind est sont es son',
  modal: `must should shall will would do does did have-to has-to need-to needs-to ought-to can may could might
    have-been has-been is-to are-to supposed-to`,
  negator: `not non never no none nothing nobody no-one nowhere neither no-longer no-more no-need-to at-no-point
    under-no-circumstances used-to previously formerly
    nicht nie niemals kein keine keinen pas jamais nunca não niet nooit geen не нельзя 不 不要 禁止 ない ません 않`,
  /** Verbs and adjectives that negate what they speak of. */
  refusal: `avoid avoids avoided avoiding forbid forbids forbidden ban bans banned prohibit prohibits prohibited
    disallow disallows disallowed discouraged disable disables disabled disabling deactivate deactivated off
    off-limits skip skips skipped skipping omit omits omitted forget deprecated obsolete retired abandoned
    decommissioned discontinued unsupported unused unnecessary unneeded optional unacceptable unavailable
    exempt lacks refrain-from stay-away-from steer-clear-of away-from stop-using stopped-using stopped quit-using
    we-dropped was-dropped were-dropped has-been-dropped have-been-dropped we-removed was-removed were-removed
    has-been-removed have-been-removed got-rid-of get-rid-of phased-out ditched gave-up-on dislikes hates
    leave-out left-out out-of exclude excludes excluded gitignored`,
  preposition: `in on at to from for with by of as into onto via through per under inside within across during
    between against about than before after over behind outside near alongside upon using prior-to ahead-of
    following throughout`,
  condition: 'if when whenever while where once as-long-as in-case provided',
  without: 'without',
  unless: 'unless until till',
  except: 'except apart-from other-than excluding',
  contrast: 'instead-of rather-than as-opposed-to in-place-of in-preference-to',
  only: 'only solely exclusively',
  any: 'any anyone anybody everyone everybody anywhere everywhere anything everything whichever',
  and: 'and or nor plus',
  comma: ', :',
  break: '; but however whereas although though in-favor-of in-favour-of — – - )',
  /** What follows explains the claim and is no claim itself. */
  aside: `because since so so-that which otherwise or-else due-to in-order-to to-avoid to-prevent to-keep
    to-ensure as-it as-they e.g i.e (`,
} as const;

export type Grammar = keyof typeof GRAMMAR;

/** Verbs that are seldom nouns, and so show where the subject ends. */
export const SURE_VERBS = `use prefer live go goes went expire require need have has had contain include allow
  accept reject depend belong happen occur listen take keep kept stay remain get become choose chose write wrote
  written send sent make put own handle manage provide expose generate validate enable add remove delete create
  follow apply exist reside rely communicate talk connect serve want like give receive retain enforce emit throw
  inherit extend override replace exceed fail succeed begin maintain ask define declare avoid rotate reach
  encrypt authenticate verify publish consume produce execute perform configure specify treat mean cause`;

export const OTHER_VERBS = `run ran store return support default call deploy build built test commit push pull merge
  rebase squash cache log set start stop restart retry release install import export format lint review check
  read load save host point target last time-out limit cap wrap name sort order indent pin update upgrade sign
  hash mock stub edit modify change open close lock block trigger schedule track document tag bump ship work
  pass parse render fetch query access route process compile bundle place prefix end hold wait poll sync copy
  move switch migrate raise catch show hide share escape sanitize compress batch queue scale back-up
  approve clear flush reset seed split mark fix touch link inject register report answer respond reply ignore print
  help ensure reduce improve`;

/** Words that a rewording adds or drops freely. They count when shared, and hardly when not. */
export const SOFT_WORDS = `use run ran keep kept store live go goes went put place set make made get do done have has
  had need require allow permit enable turn switch prefer choose chose chosen pick adopt decide standardize
  standardise rely stick happen occur take work handle manage perform execute apply follow provide host
  locate reside sit stay remain exist find found define configure write wrote written come carry belong serve
  want like recommend expect enforce mandatory compulsory obligatory necessary fine ok okay acceptable welcome
  available active activate encourage support include contain tolerate period interval duration frequency mode hit up down automatic direct give hold power base back move migrate
  moved change bump upgrade raise implement call name default standard official preferred current new
  project repo repository codebase code team app application system thing way tool library framework package
  file directory folder value number amount count total size length long time times policy rule convention
  setting option style version module one whole entire existing plain good best right practice people developer
  engineer dev later newer higher above`;

/** A claim with one of these leaves room for one value only. */
export const EXCLUSIVE_CUES = `use prefer choose chose chosen pick adopt standardize live locate reside store keep kept
  go put place belong host written own maintain default set name call point target switch move migrate rename
  define prefix manage handle generate built listen assign lead follow`;

/** A claim with one of these leaves room for others like it. */
export const ADDITIVE_CUES = `support include contain depend accept also too as-well can may could might import add
  install offer expose provide work compatible example another know affect fix fixed`;

/** What is the one value of something: "the log level is…". */
export const ATTRIBUTES = `default name level mode format strategy policy branch region owner lead maintainer
  contact language theme colour color type engine provider backend driver algorithm encoding timezone prefix
  suffix separator delimiter license licence target channel bucket namespace key scheme method point manager
  runner reviewer editor shell font currency locale host primary`;

/** A number or letter after one of these says which thing is meant, not how much. */
export const LABELS = `step ticket issue pr bug story task rfc adr phase stage sprint tier shard migration chapter
  section item case rule option plan service team cluster worker partition incident milestone queue group
  variant customer tenant room line row figure table error cve job build module region zone server experiment
  schritt étape paso passo шаг`;
